#pragma once

#include "oddcore/tools/cli/options.hpp"

namespace oddcore::debug {

cli::ExitStatus debug_command(const cli::Options& options);

} // namespace oddcore::debug
