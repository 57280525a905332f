#pragma once

#include "oddcore/isa/km/instructions.hpp"

#include <string>
#include <string_view>

namespace oddcore::km {

/// One instruction with valid registers. `immediate`, if given, is shown in place of the number.
std::string to_assembly(const Instruction& instruction, std::string_view immediate = {});

/// A source that assembles to exactly this image.
std::string disassemble(const Image& image);

} // namespace oddcore::km
