#include "oddcore/systemc/km/processor.hpp"

#include "oddcore/systemc/console.hpp"
#include "oddcore/systemc/km/fast_path.hpp"

#include <stdexcept>

namespace oddcore::km {

Processor::Processor(const sc_core::sc_module_name& name, Progress& progress)
    : sc_module(name), progress_(progress) {}

Processor::~Processor() = default;

void Processor::reset(const Config& config) {
    core_.reset(config.text(outd_suffix_key));
    previous_ip_ = 0;
    fast_path_.reset();
    runner.restart();
}

void Processor::use_fast_path() {
    fast_path_ = std::make_unique<FastPath>(segments, runner.local_time(), progress_);
}

void Processor::forget_code() {
    if (fast_path_) {
        fast_path_->forget_code();
    }
}

void Processor::archive(Archive& archive) {
    if (archive.restores()) {
        runner.restart();
        forget_code();
    }
    archive_state(archive, core_.state());
    archive.number("previous_ip", previous_ip_);
}

Pause Processor::run() {
    for (;;) {
        if (fast_path_) {
            fast_path_->run(core_.state(), previous_ip_);
        }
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
