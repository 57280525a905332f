#pragma once

#include "oddcore/tb/run.hpp"
#include "oddcore/tools/cli/main.hpp"
#include "oddcore/tools/cli/options.hpp"

namespace oddcore::cli {

ExitStatus assemble_command(const Options& options);
ExitStatus disassemble_command(const Options& options);
ExitStatus config_command(const Options& options);
ExitStatus tape_command(const Options& options);
ExitStatus export_command(const Options& options);

ExitStatus exit_status(Stop stop);

/// Both `run` and `cosim`.
ExitStatus run_command(const Options& options);

} // namespace oddcore::cli
