#pragma once

#include "oddcore/isa/image.hpp"

#include <string>
#include <string_view>

namespace oddcore::km {

/// Whether the code's last byte is a HALT of its own, and not a zero inside an operand. Code is
/// read from its start; past an unknown opcode that cannot be told, and a zero is enough.
bool ends_in_halt(ByteSpan code);

/// `KMX`, the length of the data, the data, then the code.
std::string write_kmx(const Image& image);

/// Throws Error, naming `file` and the cause, for a foreign, truncated or oversized image.
Image read_kmx(std::string_view bytes, std::string_view file);

} // namespace oddcore::km
