#pragma once

#include "oddcore/assemblers/custasm/line.hpp"
#include "oddcore/assemblers/custasm/value.hpp"

namespace oddcore::custasm {

struct Literal {
    Value value;
    std::uint32_t width = 0;
    bool states_width = false;
};

/// What an integer's width is if it states none.
enum class DefaultWidth : std::uint8_t { bus, digits };

inline constexpr std::uint32_t bus_width = 32;

/// These throw StatementError.
Literal number_literal(const Token& token, DefaultWidth default_width);
Literal string_literal(const Token& token);

} // namespace oddcore::custasm
