#include "oddcore/systemc/attowpu/fast/fast_path.hpp"

#include <new>

namespace oddcore::attowpu {

FastPath::FastPath(Processor& processor, Bus& bus, BuiltInUnits& units)
    : processor_(processor), core_(processor.core),
      bus_(bus), access_{units, bus, processor.core, translations_} {}

void FastPath::reset(bool enabled, bool has_own_units) {
    processor_.fast_path_ = enabled ? this : nullptr;
    has_own_units_ = has_own_units;
    translations_.clear();
}

std::optional<Pause> FastPath::run_stretch(bool watches_idle) {
    Progress& progress = processor_.progress_;
    const std::uint64_t start = core_.attocycles();
    reach_attocode();
    access_.watch = watches_idle ? &processor_.idle_watch_ : nullptr;
    timed_until_ = start;
    end_ = start + std::min({progress.budget.steps, progress.budget.records, steps_until_sync()});
    stopped_.reset();
    if (progress.records != nullptr) {
        run_with_records(*progress.records);
    } else {
        run_without_records();
    }
    const std::uint64_t last = core_.attocycles() + (stopped_ == Pause::halt ? 1 : 0);
    spend_time_until(last);
    progress.retire_steps(last - start);
    return stopped_;
}

/// After so many the plain stepper would let the kernel run, unless nothing could notice that.
std::uint64_t FastPath::steps_until_sync() const {
    constexpr std::uint64_t longest = std::uint64_t{1} << 22U;
    if (!has_own_units_ && !sc_core::sc_pending_activity()) {
        return longest;
    }
    const tlm_utils::tlm_quantumkeeper& time = processor_.runner.local_time();
    const std::uint64_t quantum =
        tlm::tlm_global_quantum::instance().compute_local_quantum().value();
    const std::uint64_t spent = time.get_local_time().value();
    const std::uint64_t period = processor_.period_.value();
    if (time.need_sync() || quantum <= spent) {
        return 1;
    }
    return period == 0 ? longest : std::min(longest, (quantum - spent - 1) / period + 1);
}

/// The model's own RAM grants all of itself at the first access, and takes no time.
void FastPath::reach_attocode() {
    const tlm::tlm_dmi& direct = processor_.attocode.direct();
    if (direct.get_dmi_ptr() == nullptr) {
        processor_.fetch(0);
    }
    attocode_ = {direct.get_dmi_ptr(), direct.get_end_address() + 1};
}

[[gnu::flatten]] void FastPath::run_without_records() {
    while (goes_on()) {
        // Translations start only at these places, or every pause would leave another one behind.
        if (core_.counter.jumped || core_.counter.next() % translation_page == 0) {
            run_translations();
        }
        if (goes_on()) {
            check(core_.step(*this));
        }
    }
}

[[gnu::flatten]] void FastPath::run_with_records(Bytes& records) {
    while (goes_on()) {
        Retire* next = staged_.data();
        do {
            check(*::new (next++) Retire(core_.step(*this))); // in place, with no copy
        } while (goes_on() && next != std::to_address(staged_.end()));
        records.insert(records.end(), reinterpret_cast<const std::uint8_t*>(staged_.data()),
                       reinterpret_cast<const std::uint8_t*>(next));
    }
}

/// Until the stretch, or an alarm, leaves no room for the next one.
void FastPath::run_translations() {
    while (goes_on()) {
        const Translation& translation = translations_.at(core_, attocode_, bus_);
        const std::uint64_t last = core_.attocycles() + translation.length;
        if (last > end_ || last >= lines().next_alarm) {
            return;
        }
        if (translation.length != 0) {
            run(translation);
        } else {
            check(core_.step(*this));
        }
    }
}

void FastPath::run(const Translation& translation) {
    const std::uint64_t wires_before = core_.wires();
    const std::uint32_t data_wires = data_bus.read(wires_before);
    // A jump by the aPC unit is the last command, and replaces this.
    core_.counter.address = translation.counter(jump_wires.read(wires_before));
    core_.counter.jumped = translation.jumps;
    std::uint32_t outputs = lines().data;
    std::uint32_t outputs_before = outputs;
    for (const TranslatedCommand& command : translation.commands) {
        outputs_before = outputs;
        outputs = command.run(access_, command, command.data(data_wires) & outputs);
    }
    const std::uint32_t data =
        translation.data(data_wires) & (translation.ends_with_command ? outputs_before : outputs);
    core_.leap(translation.length, translation.wires(wires_before), data, lines());
    if (access_.watch != nullptr &&
        access_.watch->observe_run(translation.length, core_.wires(),
                                   translation.address + translation.length - 1,
                                   core_.counter.next())) {
        note_idle();
    }
}

void FastPath::check(const Retire& record) {
    if (record.halt != 0) {
        stop(Pause::halt);
    } else if (access_.watch != nullptr && access_.watch->observe(record)) {
        note_idle();
    }
}

void FastPath::note_idle() {
    if (processor_.progress_.budget.may_idle) {
        stop(Pause::idle);
    }
}

void FastPath::stop(Pause reason) {
    stopped_ = reason;
    end_ = 0;
}

void FastPath::spend_time_until(std::uint64_t attocycle) {
    const std::uint64_t steps = attocycle - std::exchange(timed_until_, attocycle);
    processor_.runner.local_time().inc(
        sc_core::sc_time::from_value(steps * processor_.period_.value()));
}

/// A unit of the user's own may read the time, or wait and so move the next sync.
void FastPath::before_transaction(const Command& command) {
    if (has_own_units_) {
        spend_time_until(command.attocycle);
        end_ = 0;
    }
}

[[gnu::noinline]] void FastPath::wake_units(const Command& now, Retire& record) {
    before_transaction(now);
    processor_.wake_units(now, record);
}

[[gnu::noinline]] bool FastPath::run_command(std::uint8_t unit, const Command& command,
                                             Retire& record) {
    if (!bus_.answers(unit)) {
        return false;
    }
    if (unit >= unit_kinds.size()) {
        before_transaction(command);
        return processor_.run_command(unit, command, record);
    }
    run_directly(access_, unit,
                 {unit_kinds[unit].code_in(command.code), command.data, command.attocycle}, record);
    return true;
}

} // namespace oddcore::attowpu
