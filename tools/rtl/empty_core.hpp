#pragma once

#include "oddcore/run/machine.hpp"
#include "oddcore/toolchain/cache.hpp"

namespace oddcore::rtl {

/// A module with the plainest ports that can be checked, which halts at once, and its project file.
std::vector<NamedText> empty_core(const Machine& machine);

} // namespace oddcore::rtl
