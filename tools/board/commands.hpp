#pragma once

#include "oddcore/tools/cli/options.hpp"

namespace oddcore::board {

cli::ExitStatus build_command(const cli::Options& options);
cli::ExitStatus flash_command(const cli::Options& options);
cli::ExitStatus run_command(const cli::Options& options);
cli::ExitStatus virtual_command(const cli::Options& options);

} // namespace oddcore::board
