#include "oddcore/systemc/km/processor.hpp"

#include "oddcore/systemc/console.hpp"

#include <stdexcept>

namespace oddcore::km {

void Processor::reset(const Config& config) {
    core_.reset(config.text(outd_suffix_key));
    previous_ip_ = 0;
    runner.restart();
}

void Processor::archive(Archive& archive) {
    if (archive.restores()) {
        runner.restart();
    }
    archive_state(archive, core_.state());
    archive.number("previous_ip", previous_ip_);
}

Pause Processor::run() {
    for (;;) {
        const Retire& record = core_.step();
        progress_.retire(record, true);
        if (record.fault != FaultCode::none) {
            progress_.fault = describe_fault(record, previous_ip_);
            return Pause::fault;
        }
        if (record.halt != 0) {
            return Pause::halt;
        }
        previous_ip_ = record.ip;
        runner.yield_if_due(progress_);
    }
}

void Processor::report(const Retire& record) {
    progress_.retire(record, false);
    runner.yield_if_due(progress_);
}

bool Processor::read(Space space, std::uint64_t address, std::span<std::uint8_t> bytes) {
    return segments[index_of(space)].read(address, bytes);
}

bool Processor::write(Space space, std::uint64_t address, ByteSpan bytes) {
    return segments[index_of(space)].write(address, bytes);
}

std::uint8_t Processor::read_console(std::uint64_t address) {
    std::uint8_t byte = 0;
    if (!console.read(address, {&byte, 1})) {
        throw std::runtime_error("the console refused a read");
    }
    return byte;
}

void Processor::write_console(std::uint64_t address, std::uint8_t byte) {
    if (!console.write(address, {&byte, 1})) {
        throw std::runtime_error("the console refused a write");
    }
}

void Processor::send(std::uint8_t byte) {
    write_console(Console::send, byte);
}

std::optional<std::uint8_t> Processor::peek() {
    if (read_console(Console::available) == 0) {
        return std::nullopt;
    }
    return read_console(Console::next);
}

void Processor::take() {
    write_console(Console::take, 0);
}

} // namespace oddcore::km
