#pragma once

#include "oddcore/tb/debug/debugger.hpp"

// Sentences that the command line and the panel share.

namespace oddcore::debug {

/// Why a move ended, a line for each cause. Empty if it just did what was asked.
std::vector<std::string> causes_of(const Arrival& arrival, const Debugger& debugger);

} // namespace oddcore::debug
