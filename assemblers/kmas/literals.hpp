#pragma once

#include "oddcore/assemblers/kmas/lexer.hpp"

#include <cstdint>

namespace oddcore::kmas {

/// `42`, `0x2A` or `2Ah`. Throws StatementError if it is malformed or exceeds 32 bits.
std::uint32_t number_value(const Token& token);

/// `'A'` or `'\n'`. Throws StatementError unless it is one ASCII character.
std::uint32_t character_value(const Token& token);

} // namespace oddcore::kmas
