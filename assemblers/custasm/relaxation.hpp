#pragma once

#include "oddcore/assemblers/custasm/program.hpp"

namespace oddcore::custasm {

/// Gives each instruction the overload that fits best at its final address, and each statement
/// that address. Throws LimitExceeded if the choices do not settle.
void settle(Context& context, Program& program);

} // namespace oddcore::custasm
