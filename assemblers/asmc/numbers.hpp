#pragma once

#include "oddcore/assemblers/sources.hpp"
#include "oddcore/isa/odra/word.hpp"

#include <string_view>

// Each function here throws StatementError at `span` for a number that is wrong.

namespace oddcore::asmc {

/// Larger numbers read as this, which fits no word.
inline constexpr std::uint64_t too_large = std::uint64_t{1} << 40U;

/// Digits in base 10, or after 0B, 0C or 0X, perhaps grouped by `_`.
std::uint64_t natural_number(std::string_view text, Span span);

/// The size of the unsigned number that starts a constant, without any scale.
std::size_t constant_number_bytes(std::string_view text);

/// Whether such a number has a point or an exponent.
bool is_float(std::string_view text);

/// The normalized floating-point word for such a number.
odra::Word float_word(std::string_view text, bool is_negative, Span span);

} // namespace oddcore::asmc
