#pragma once

#include "oddcore/assemblers/assembly.hpp"

namespace oddcore::attoasm {

/// The image is one segment, the attocode memory from address 0. The symbols are the labels.
Assembly assemble(TextFile source, const AssemblyOptions& options = {});

} // namespace oddcore::attoasm
