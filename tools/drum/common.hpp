#pragma once

#include "oddcore/drum/sweep/grid.hpp"
#include "oddcore/drum/workload.hpp"
#include "oddcore/tools/cli/options.hpp"

// What the drum commands share: the way from the command line to the drum library.

namespace oddcore::drum {

/// No output may then replace a file that was read. Throws UsageError for another machine.
Workload read_workload(const cli::Options& options, FileRole role, OutputFiles& outputs);

/// From --grid, the programs named and each --vary.
SweepGrid read_grid(const cli::Options& options);

/// The numbers of the runs that fall to this shard.
std::vector<std::size_t> runs_in(const SweepGrid& grid, const cli::Shard& shard);

/// A Simulator that reads standard input and shows progress. From its first call on, Ctrl-C ends
/// each run with Stop::interrupt.
RunResult simulate_at_console(const Job& job, const RecordSink& sink);

} // namespace oddcore::drum
