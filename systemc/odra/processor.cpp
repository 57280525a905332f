#include "oddcore/systemc/odra/processor.hpp"

#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/systemc/odra/devices.hpp"
#include "oddcore/systemc/odra/drum.hpp"

#include <nlohmann/json.hpp>

#include <bit>

namespace oddcore::odra {
namespace {

using WordBytes = std::array<std::uint8_t, word_stride>;

Word read_word(MemoryPort& port, std::uint64_t address) {
    WordBytes bytes{};
    if (!port.read(address, bytes)) {
        throw std::runtime_error(std::string("the target of ") + port.socket.name() +
                                 " refused a read");
    }
    return std::bit_cast<Word>(bytes) & word_mask;
}

} // namespace

void Processor::reset(const Hardware& hardware, Address start) {
    hardware_ = hardware;
    word_time_ = word_time(hardware).value();
    tally_ = {};
    core_.reset(hardware, start);
    runner.restart();
}

nlohmann::ordered_json Processor::state() const {
    return state_json(core_.registers(), tally_, hardware_);
}

Pause Processor::run() {
    // The drum has been turning all along, and a program starts as sector 0 comes.
    const sc_dt::uint64 revolution = track_words * word_time_;
    const sc_dt::uint64 ready_at = sc_core::sc_time_stamp().value();
    started_at_ = (ready_at + revolution - 1) / revolution * revolution;
    runner.local_time().inc(sc_core::sc_time::from_value(started_at_ - ready_at));
    for (;;) {
        const Retire& record = core_.step();
        tally_.add(record);
        progress_.retire(record, true);
        if (record.stop == StopCode::halt) {
            return Pause::halt;
        }
        if (record.stop != StopCode::none) {
            progress_.fault = describe_fault(record);
            return Pause::fault;
        }
        if (started_at_ + record.time * word_time_ > INT64_MAX) {
            throw Error("the machine's time has outgrown the SystemC kernel's");
        }
        runner.yield_if_due(progress_);
    }
}

void Processor::report(const Retire& record) {
    progress_.retire(record, false);
    runner.yield_if_due(progress_);
}

std::uint64_t Processor::now() const {
    return (runner.current_time().value() - started_at_) / word_time_;
}

void Processor::pass(unsigned word_times) {
    runner.local_time().inc(sc_core::sc_time::from_value(word_times * word_time_));
}

Processor::Location Processor::locate(Place place) {
    if (place >= memory_words) {
        return {drum, (place - memory_words + ferrite_start) * word_stride};
    }
    if (hardware_.ferrite && is_on_ferrite(place)) {
        return {ferrite, (place - ferrite_start) * word_stride};
    }
    return {drum, place * word_stride};
}

Word Processor::read(Place place) {
    const auto [port, address] = locate(place);
    return read_word(port, address);
}

bool Processor::write(Place place, Word word) {
    const auto [port, address] = locate(place);
    return port.write(address, std::bit_cast<WordBytes>(word));
}

Word Processor::inspect(Place place) {
    const auto [port, address] = locate(place);
    return record_from<Word>(port.debug_read(address, word_stride));
}

void Processor::load(Place place, Word word) {
    const auto [port, address] = locate(place);
    port.debug_write(address, std::bit_cast<WordBytes>(word));
}

MemoryPort& Processor::port_of(std::uint8_t device) {
    for (std::size_t i = 0; i < readers.size(); ++i) {
        if (readers[i].number == device) {
            return reader_ports[i];
        }
    }
    for (std::size_t i = 0; i < punches.size(); ++i) {
        if (punches[i].number == device) {
            return punch_ports[i];
        }
    }
    return teleprinter;
}

std::optional<std::uint8_t> Processor::receive(std::uint8_t device) {
    std::uint8_t code = 0;
    return port_of(device).read(Device::code, {&code, 1}) ? std::optional(code) : std::nullopt;
}

bool Processor::has_more(std::uint8_t device) {
    std::uint8_t more = 0;
    return port_of(device).read(Device::more, {&more, 1}) && more != 0;
}

void Processor::send(std::uint8_t device, std::uint8_t code) {
    if (!port_of(device).write(Device::code, {&code, 1})) {
        throw std::runtime_error("device " + std::to_string(device) + " refused a code");
    }
}

Word Processor::keys() {
    return read_word(console, 0);
}

} // namespace oddcore::odra
