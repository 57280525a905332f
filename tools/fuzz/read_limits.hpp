#pragma once

#include "oddcore/random/limits.hpp"
#include "oddcore/tools/cli/options.hpp"

namespace oddcore::fuzz {

/// The subset that the options choose, and a pin for each key that they set.
Limits read_limits(const cli::Options& options, const Machine& machine);

} // namespace oddcore::fuzz
