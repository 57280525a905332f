#pragma once

#include "oddcore/tools/cli/options.hpp"

namespace oddcore::fuzz {

cli::ExitStatus fuzz_command(const cli::Options& options);

} // namespace oddcore::fuzz
