#pragma once

#include "oddcore/isa/odra/word.hpp"

#include <string>
#include <string_view>

namespace oddcore::odra {

/// A line for each word, `AAAAA WWWWWWWWWWWWW` in octal. It has no start address.
std::string write_word_list(const Image& image);

/// Throws LocatedError with the lines that are not of that form. Blank ones are skipped.
Image read_word_list(std::string_view bytes, std::string_view file);

} // namespace oddcore::odra
