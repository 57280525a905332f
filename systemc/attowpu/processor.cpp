#include "oddcore/systemc/attowpu/processor.hpp"

#include "oddcore/isa/attowpu/settings.hpp"
#include "oddcore/systemc/attowpu/fast/fast_path.hpp"

namespace oddcore::attowpu {

Processor::Processor(const sc_core::sc_module_name& name, const BusLines& lines, Progress& progress)
    : sc_module(name), lines_(lines), progress_(progress) {
    payload_.set_extension(&attocycle_);
}

Processor::~Processor() {
    payload_.clear_extension(&attocycle_); // or the payload would delete it
}

void Processor::reset(const Config& config, std::uint64_t quiet_after) {
    core = {};
    idle_watch_ = IdleWatch(quiet_after);
    period_ =
        sc_core::sc_time(1.0 / static_cast<double>(config.number(keys::clock_hz)), sc_core::SC_SEC);
    attocode_size_ = memories(config)[attocode_memory].words;
    runner.restart();
}

void Processor::archive(Archive& archive) {
    if (archive.restores()) {
        runner.restart();
    }
    core.archive(archive.within("core"));
    idle_watch_.archive(archive.within("idle"));
}

Pause Processor::run() {
    for (;;) {
        const bool watches_idle = progress_.budget.may_idle || progress_.budget.watches_idle;
        if (watches_idle) {
            idle_watch_.catch_up(core.attocycles(), core.wires(), lines_.next_alarm != never);
        }
        const std::optional<Pause> stop =
            fast_path_ != nullptr ? fast_path_->run_stretch(watches_idle) : step(watches_idle);
        if (stop) {
            return *stop;
        }
        runner.yield_if_due(progress_);
    }
}

std::optional<Pause> Processor::step(bool watches_idle) {
    runner.local_time().inc(period_);
    const Retire record = core.step(*this);
    progress_.retire(record, true);
    if (record.halt != 0) {
        return Pause::halt;
    }
    if (watches_idle && idle_watch_.observe(record) && progress_.budget.may_idle) {
        return Pause::idle;
    }
    return std::nullopt;
}

bool Processor::send(std::uint64_t address, const Command& command, Retire& record) {
    attocycle_.number = command.attocycle;
    attocycle_.record = &record;
    // Units spend no time of their own, but one that waits or reads the time needs to be in step.
    sc_core::sc_time delay = runner.local_time().get_local_time();
    runner.local_time().set(sc_core::SC_ZERO_TIME);
    const bool accepted = protocol::write(bus, payload_, address, command.data, delay);
    runner.local_time().inc(delay);
    return accepted;
}

} // namespace oddcore::attowpu
