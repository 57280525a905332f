#pragma once

#include "oddcore/tools/cli/options.hpp"

namespace oddcore::mutate {

cli::ExitStatus mutate_command(const cli::Options& options);

} // namespace oddcore::mutate
