#pragma once

#include "oddcore/debugger/debugger.hpp"
#include "oddcore/machines/registry.hpp"

// Text that the command line and the panel share.

namespace oddcore::debug {

/// With tabs as the spaces that they stand for.
std::string text_of(SourceLine line);

/// Why a move ended, a line for each cause. Empty if it just did what was asked.
std::vector<std::string> causes_of(const Arrival& arrival, const Debugger& debugger);

} // namespace oddcore::debug
