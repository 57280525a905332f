#pragma once

#include "oddcore/isa/image.hpp"

#include <string>
#include <string_view>

namespace oddcore::attowpu {

/// An image is the attocode's bytes and nothing else.
std::string write_atc(const Image& image);

/// Throws Error, naming `file`, if it is empty, too large, or plainly Intel HEX.
Image read_atc(std::string_view bytes, std::string_view file);

} // namespace oddcore::attowpu
