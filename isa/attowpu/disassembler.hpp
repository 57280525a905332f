#pragma once

#include "oddcore/isa/image.hpp"

#include <cstdint>
#include <string>

namespace oddcore::attowpu {

/// One attoinstruction as a statement, such as `CTRL+7 !`.
std::string to_assembly(std::uint8_t instruction);

/// A source that assembles to exactly the attocode of this image.
std::string disassemble(const Image& image);

} // namespace oddcore::attowpu
