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
    tally_ = {};
    clock_.set(word_time(hardware), 0);
    direct_.reset(hardware);
    core_.reset(hardware, start);
    runner.restart();
}

nlohmann::ordered_json Processor::state() const {
    return state_json(core_.registers(), tally_, hardware_);
}

void Processor::archive(Archive& archive) {
    if (archive.restores()) {
        runner.restart();
    }
    core_.archive(archive.within("registers"));
    tally_.archive(archive.within("tally"));
    if (archive.restores()) {
        clock_.set(clock_.word_time(), tally_.word_times);
    }
}

Pause Processor::resume() {
    const Pause pause = runner.resume();
    if (pause == Pause::broken) {
        throw Error("after " + std::to_string(progress_.steps) +
                    " steps, the machine's time has outgrown the SystemC kernel's");
    }
    return pause;
}

Pause Processor::run() {
    // The drum has been turning all along, and the machine starts when its angle is right.
    if (clock_.time_of(tally_.word_times) < sc_core::sc_time_stamp()) {
        clock_.set(clock_.word_time(), tally_.word_times);
    }
    runner.local_time().inc(clock_.time_of(tally_.word_times) - sc_core::sc_time_stamp());
    for (;;) {
        const Retire& record = run_fast() ? fast_path_.ending() : step();
        if (record.stop == StopCode::halt) {
            return Pause::halt;
        }
        if (record.stop != StopCode::none) {
            progress_.fault = describe_fault(record);
            return Pause::fault;
        }
        if (tally_.word_times >= clock_.end()) {
            return Pause::broken; // an Error thrown here would reach the host as the kernel's
        }
        runner.yield_if_due(progress_);
    }
}

const Retire& Processor::step() {
    const Retire& record = core_.step();
    tally_.add(record);
    progress_.retire(record, true);
    return record;
}

/// False if the next instruction is for the stepper.
bool Processor::run_fast() {
    const std::uint64_t started_at = tally_.word_times;
    // The two differ if the host has let the kernel run while the machine was paused.
    if (!fast_path_allowed_ || runner.current_time() != clock_.time_of(started_at)) {
        return false;
    }
    const std::optional<DirectMemory> memory = direct_.ask();
    if (!memory) {
        return false;
    }
    const bool went_through = fast_path_.run(*memory, fast_path_deadline());
    runner.local_time().inc(clock_.duration(tally_.word_times - started_at));
    return went_through;
}

/// The end of the quantum, unless no other process could tell that it was overrun.
std::uint64_t Processor::fast_path_deadline() const {
    if (!sc_core::sc_pending_activity()) {
        return clock_.end();
    }
    const sc_core::sc_time sync_at =
        sc_core::sc_time_stamp() + tlm::tlm_global_quantum::instance().compute_local_quantum();
    return std::min(clock_.first_count_from(std::max(sync_at, runner.current_time())),
                    clock_.end());
}

void Processor::report(const Retire& record) {
    progress_.retire(record, false);
    runner.yield_if_due(progress_);
}

std::uint64_t Processor::now() const {
    return clock_.count_at(runner.current_time());
}

void Processor::pass(unsigned word_times) {
    runner.local_time().inc(clock_.duration(word_times));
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

void Processor::inspect(Place first, std::span<Word> words) {
    const std::optional<DirectMemory> memory = direct_.ask();
    for (Place place = first; Word & word : words) {
        word = memory && place < memory_words ? memory->inspect(place) : inspect(place);
        ++place;
    }
}

void Processor::load(Place first, std::span<const Word> words) {
    const std::optional<DirectMemory> memory = direct_.ask();
    for (Place place = first; const Word word : words) {
        memory&& place < memory_words ? memory->load(place, word) : load(place, word);
        ++place;
    }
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
