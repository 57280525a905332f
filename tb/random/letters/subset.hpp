#pragma once

#include "oddcore/random/limits.hpp"

namespace oddcore::letters {

/// True for a letter that is no instruction.
bool allows(const Limits& limits, char opcode);

/// Adds Z, or else a jump to itself, or else some steps that a cut may take away.
void add_ending(Trial& trial, const Limits& limits);

} // namespace oddcore::letters
