#pragma once

#include "oddcore/assemblers/assembly.hpp"
#include "oddcore/assemblers/custasm/program.hpp"

namespace oddcore::custasm {

/// Makes the image, the source map and the symbols of a settled program. It reports what is wrong
/// with the values, but after an earlier error not with those that depend on addresses.
void emit(Context& context, Program& program, Assembly& assembly);

} // namespace oddcore::custasm
