#pragma once

#include "oddcore/tb/run.hpp"
#include "oddcore/tools/cli/main.hpp"
#include "oddcore/tools/cli/options.hpp"

namespace oddcore::cli {

void assemble_command(const Options& options);
void disassemble_command(const Options& options);
void config_command(const Options& options);
void tape_command(const Options& options);

ExitStatus exit_status(Stop stop);

/// Both `run` and `cosim`.
ExitStatus run_command(const Options& options);

} // namespace oddcore::cli
