#pragma once

#include "oddcore/assemblers/assembly.hpp"

namespace oddcore::custasm {

/// Assembles a program for the attoWPU's memory A.
Assembly assemble(TextFile source, const AssemblyOptions& options = {});

} // namespace oddcore::custasm
