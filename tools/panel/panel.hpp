#pragma once

#include "oddcore/tools/cli/options.hpp"

namespace oddcore::panel {

cli::ExitStatus show_panel(const cli::Options& options);

} // namespace oddcore::panel
