#pragma once

#include "oddcore/tools/cli/main.hpp"
#include "oddcore/tools/cli/options.hpp"

namespace oddcore::drum {

cli::ExitStatus profile_command(const cli::Options& options);
cli::ExitStatus sweep_command(const cli::Options& options);
cli::ExitStatus optimize_command(const cli::Options& options);

} // namespace oddcore::drum
