#pragma once

#include "oddcore/tools/cli/options.hpp"

namespace oddcore::cli {

/// Empty if the help or the version was asked for, and has been printed. Throws UsageError.
std::optional<Options> parse_arguments(const std::vector<std::string>& arguments);

} // namespace oddcore::cli
