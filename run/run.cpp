#include "oddcore/run/run.hpp"

#include <array>

namespace oddcore {

std::string_view name_of(Stop stop) {
    constexpr std::array<std::string_view, 6> names{"halt",  "idle",     "step-limit",
                                                    "fault", "mismatch", "interrupt"};
    return names.at(static_cast<std::size_t>(stop));
}

std::optional<Stop> stop_after(Pause pause, std::uint64_t steps, const Job& job) {
    switch (pause) {
    case Pause::halt: return Stop::halt;
    case Pause::idle: return Stop::idle;
    case Pause::fault: return Stop::fault;
    case Pause::broken: return Stop::mismatch;
    default: return steps == job.max_steps ? std::optional(Stop::step_limit) : std::nullopt;
    }
}

RunResult result_of(Engine& engine, Stop stop) {
    nlohmann::ordered_json state = engine.state();
    const Progress& progress = engine.progress();
    RunResult result{stop, progress.steps, std::move(state), progress.fault};
    if (const std::optional<Complaint>& complaint = progress.complaint) {
        result.mismatch = Mismatch{complaint->step, complaint->text};
        result.steps = complaint->step - 1;
    }
    return result;
}

RunResult run(Engine& engine, const Job& job, Host& host) {
    // Records should stay in the cache. Without them a model does a million in a millisecond or so.
    const std::uint64_t batch_records = job.traced ? 16384 : 1U << 20U;
    Progress& progress = engine.progress();
    Bytes records;
    std::optional<Stop> stop;
    bool interrupted = false;
    while (!stop) {
        const std::uint64_t steps = interrupted ? 1 : engine.steps_in_batch();
        const Pause pause = engine.advance(job.budget(progress.steps, steps, batch_records),
                                           job.traced ? &records : nullptr);
        host.trace(records);
        records.clear();
        host.print(std::exchange(progress.output, {}));
        stop = stop_after(pause, progress.steps, job);
        if (!stop && !interrupted && pause == Pause::input) {
            host.read_input(job.input);
        }
        interrupted = interrupted || (!stop && !host.keep_going(progress.steps));
        // Half a step's output would come again when the run is resumed.
        const bool finishes_step = job.resumable && pause == Pause::budget && progress.inside_step;
        if (!stop && interrupted && !finishes_step) {
            stop = Stop::interrupt;
        }
    }
    // A board runs on until it is asked for its state, so that comes before the last output.
    RunResult result = result_of(engine, *stop);
    host.trace(records);
    host.print(std::exchange(progress.output, {}));
    return result;
}

} // namespace oddcore
