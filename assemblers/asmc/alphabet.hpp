#pragma once

#include <cstdint>
#include <string_view>

namespace oddcore::asmc {

/// The capital form of a Latin or Polish letter, in UTF-8. Empty for any other character.
std::string_view capital_of(char32_t character);

/// The code of a teleprinter character in AsmC's own 7-bit alphabet, which also orders names.
std::uint8_t internal_code(char32_t character);

} // namespace oddcore::asmc
