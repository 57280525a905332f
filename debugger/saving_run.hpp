#pragma once

#include "oddcore/run/run.hpp"
#include "oddcore/support/output_files.hpp"

namespace oddcore {

/// As run(), and then it writes a snapshot. If the run is interrupted while a step waits for
/// input, the model goes back to before that step. The job must be resumable.
RunResult run_and_save(Engine& model, const Job& job, Host& host, OutputFile& snapshot);

} // namespace oddcore
