#pragma once

#include "oddcore/isa/odra/retire.hpp"
#include "oddcore/run/program.hpp"
#include "oddcore/run/run.hpp"

#include <functional>

// What the profile, the sweep and the optimizer share: an ODRA program, and runs of it.

namespace oddcore::drum {

struct Workload {
    Config config;
    Program program; ///< Its image has the readers' tapes attached.
    /// Unless it has ended, a run's host adds to it as the program asks.
    InputLog input;
    std::uint64_t max_steps = unlimited;

    Job job() { return {program.machine, program.image(), config, input, max_steps}; }
};

using RecordSink = std::function<void(const odra::Retire&)>;

/// Runs the job on process_model(), and gives `sink` the records unless it is empty. What the
/// program prints is dropped. `host` gives input, and may interrupt the run.
RunResult simulate(const Job& job, const RecordSink& sink, Host& host);

/// simulate() with a host of the caller's choice, for work that takes many runs.
using Simulator = std::function<RunResult(const Job& job, const RecordSink& sink)>;

} // namespace oddcore::drum
