#pragma once

#include "oddcore/assemblers/assembly.hpp"
#include "oddcore/isa/odra/settings.hpp"

#include <string>

namespace oddcore::asmc {

/// A `name` that ends in `.pt5` is an ITA2 tape, and any other is text. Throws Error only if
/// `bytes` are not that. The code of a diagnostic is its BYK number, or 0 if it has none.
Assembly assemble(const std::string& name, std::string bytes, const AssemblyOptions& options = {},
                  const odra::AsmcParameters& parameters = {});

} // namespace oddcore::asmc
