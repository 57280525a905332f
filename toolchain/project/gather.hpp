#pragma once

#include "oddcore/toolchain/design.hpp"
#include "oddcore/toolchain/project/source_pool.hpp"

namespace oddcore {

/// Reads what the top needs, and makes it fit to be built from a copy. `tell` gets the warnings.
/// Throws Error if there is no Verilog, or the top is not in it.
Design gather(const RtlSources& sources, const MessageSink& tell);

} // namespace oddcore
