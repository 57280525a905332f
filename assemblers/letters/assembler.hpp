#pragma once

#include "oddcore/assemblers/assembly.hpp"
#include "oddcore/isa/letters/instructions.hpp"

namespace oddcore::letters {

/// Puts the letters of a .let file into the cells from `start` on.
Assembly assemble(TextFile file, Letter start);

} // namespace oddcore::letters
