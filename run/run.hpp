#pragma once

#include "oddcore/run/machine.hpp"
#include "oddcore/run/mismatch.hpp"
#include "oddcore/systemc/engine.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <optional>
#include <string_view>

namespace oddcore {

/// One run of one program.
struct Job {
    const Machine& machine;
    const Image& image;
    const Config& config;
    InputLog& input;
    std::uint64_t max_steps = unlimited;
    bool traced = false;                   ///< Whether the host wants the retire records.
    std::uint64_t batch_steps = unlimited; ///< The host is called at least this often.
    bool resumable = false;                ///< Whether its state will be saved.

    /// For at most `steps` more steps and `records` records, after `done` steps.
    Budget budget(std::uint64_t done, std::uint64_t steps, std::uint64_t records) const {
        return {std::min({steps, batch_steps, max_steps - done}), records, max_steps == unlimited,
                resumable};
    }
};

/// The surroundings of a run. As it stands it has no more input, and keeps nothing.
class Host {
public:
    virtual ~Host() = default;

    virtual void print(std::string_view /*output*/) {}
    virtual void trace(ByteSpan /*records*/) {}
    /// Adds to the log or ends it, and may wait to do so. It may do neither if interrupted.
    virtual void read_input(InputLog& input) { input.ended = true; }
    /// Asked every few milliseconds. False interrupts the run.
    virtual bool keep_going(std::uint64_t /*steps*/) { return true; }
};

enum class Stop { halt, idle, step_limit, fault, mismatch, interrupt };

/// As JSON spells it.
std::string_view name_of(Stop stop);

/// What a pause means for the run, or nothing if the run goes on.
std::optional<Stop> stop_after(Pause pause, std::uint64_t steps, const Job& job);

/// How far agreement goes, with a core that does not show everything.
struct PartialCheck {
    std::uint64_t steps = 0; ///< Up to the last of which the core showed anything.
    /// Without a retire port, what was compared instead of steps, as in "3 writes and the stop".
    std::string effects;
    std::vector<std::string> unchecked;
};

struct RunResult {
    Stop stop = Stop::halt;
    /// HALT and an instruction that faults count. A step that mismatches does not.
    std::uint64_t steps = 0;
    nlohmann::ordered_json state;
    std::optional<Fault> fault;
    std::optional<Mismatch> mismatch;
    std::optional<PartialCheck> partial;
};

/// Of a run that ends where the engine is now.
RunResult result_of(Engine& engine, Stop stop);

/// Runs a job on an engine that has just loaded it.
RunResult run(Engine& engine, const Job& job, Host& host);

} // namespace oddcore
