#include "oddcore/assemblers/custasm/literals.hpp"

#include "oddcore/assemblers/custasm/limits.hpp"
#include "oddcore/assemblers/scanning.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace oddcore::custasm {
namespace {

struct IntegerParts {
    std::string_view digits;
    int base = 10;
    std::string_view width;
};

[[noreturn]] void refuse_literal(const Token& token, std::string_view reason) {
    throw StatementError(token.span, fmt::format("{} {}", in_quotes(token.text()), reason));
}

bool is_digit_in(char c, int base) {
    return is_digit(c) ? c - '0' < base : base == 16 && to_upper(c) >= 'A' && to_upper(c) <= 'F';
}

IntegerParts parts_of(const Token& token) {
    const std::string_view text = token.text();
    auto letter = static_cast<std::size_t>(std::ranges::find_if_not(text, is_digit) - text.begin());
    if (letter == text.size()) {
        return {text};
    }
    if (text.size() > 2 && text[0] == '0' && to_upper(text[1]) == 'X') {
        return {text.substr(2), 16};
    }
    const std::size_t hex_letter = text.find_first_of("Hh");
    letter = hex_letter != std::string_view::npos ? hex_letter : letter;
    IntegerParts parts{text.substr(0, letter), 0, text.substr(letter + 1)};
    switch (to_upper(text[letter])) {
    case 'B': parts.base = 2; break;
    case 'O': parts.base = 8; break;
    case 'D': parts.base = 10; break;
    case 'H': parts.base = 16; break;
    default: break;
    }
    if (parts.base == 0 ||
        !(std::ranges::all_of(parts.width, is_digit) || equal_ignoring_case(parts.width, "x"))) {
        refuse_literal(
            token, std::ranges::all_of(text, [](char c) { return is_digit_in(c, 16); })
                       ? "is not a number; a hexadecimal one ends in H"
                       : "is not a number: after the digits come B, O, D or H, and a width or x");
    }
    return parts;
}

Value integer_of(const Token& token, const IntegerParts& parts) {
    for (const char c : parts.digits) {
        if (!is_digit_in(c, parts.base)) {
            refuse_literal(
                token, fmt::format("is not a number: '{}' is no digit in base {}", c, parts.base));
        }
    }
    std::int64_t small = 0;
    const char* const first = parts.digits.data();
    if (std::from_chars(first, first + parts.digits.size(), small, parts.base).ec == std::errc{}) {
        return Value::of_integer(small);
    }
    return Value::of_integer(mpz_class(std::string(parts.digits), parts.base));
}

std::uint32_t whole_nibbles(std::uint32_t bits) {
    return (bits + 3) / 4 * 4;
}

std::uint32_t written_width(const IntegerParts& parts, const Value& value) {
    const auto digits = static_cast<std::uint32_t>(parts.digits.size());
    if (parts.base != 10) {
        return digits *
               static_cast<std::uint32_t>(std::countr_zero(static_cast<unsigned>(parts.base)));
    }
    const auto leading_zeros = static_cast<std::uint32_t>(
        std::min<std::size_t>(parts.digits.find_first_not_of('0'), digits));
    return whole_nibbles(value.significant_bits(false)) + 4 * leading_zeros;
}

Literal integer_literal(const Token& token, DefaultWidth default_width) {
    const auto require_within_limit = [&](std::uint64_t bits) {
        if (bits > limits::width) {
            refuse_literal(token,
                           fmt::format("exceeds the limit of {} bits in a number", limits::width));
        }
        return static_cast<std::uint32_t>(bits);
    };
    const IntegerParts parts = parts_of(token);
    require_within_limit(parts.digits.size());
    Literal literal{integer_of(token, parts), bus_width, !parts.width.empty()};
    const std::uint32_t needed = require_within_limit(literal.value.significant_bits(false));
    if (!literal.states_width) {
        if (default_width == DefaultWidth::digits) {
            literal.width = require_within_limit(written_width(parts, literal.value));
        }
        return literal;
    }
    literal.width = require_within_limit(is_digit(parts.width[0])
                                             ? parse_digits(parts.width, 10).value_or(UINT64_MAX)
                                             : whole_nibbles(written_width(parts, literal.value)));
    if (literal.width == 0) {
        refuse_literal(token, "has no bits; a width is at least 1");
    }
    if (needed > literal.width) {
        refuse_literal(token, fmt::format("needs {} bits, more than its width", needed));
    }
    return literal;
}

template <class Real>
Literal float_literal(const Token& token, std::string_view digits, Value::Kind precision) {
    Real number = 0;
    const char* const end = digits.data() + digits.size();
    const std::from_chars_result result = std::from_chars(digits.data(), end, number);
    if (result.ptr != end) {
        refuse_literal(token, "is not a floating-point number");
    }
    if (result.ec != std::errc{}) {
        refuse_literal(token, "is out of the range of its floating-point type");
    }
    return {Value::of_float(number, precision), 8 * sizeof(Real)};
}

} // namespace

Literal number_literal(const Token& token, DefaultWidth default_width) {
    const std::string_view text = token.text();
    if (text.find('.') == std::string_view::npos) {
        return integer_literal(token, default_width);
    }
    return to_upper(text.back()) == 'D'
               ? float_literal<double>(token, text.substr(0, text.size() - 1),
                                       Value::Kind::double_float)
               : float_literal<float>(token, text, Value::Kind::single_float);
}

Literal string_literal(const Token& token) {
    Bytes bytes;
    try {
        decode_string(token.text(), bytes);
    } catch (const LiteralError& error) {
        const auto offset = static_cast<std::uint32_t>(error.part.data() - token.characters);
        throw StatementError({token.span.offset + offset,
                              static_cast<std::uint32_t>(error.part.size()), token.span.origin},
                             error.what());
    }
    if (bytes.empty()) {
        throw StatementError(token.span, "a string needs at least one character");
    }
    if (bytes.size() > limits::image_bytes) {
        refuse_more_than(limits::image_bytes, "bytes in the image");
    }
    return {Value::of_string(bytes), static_cast<std::uint32_t>(8 * bytes.size())};
}

} // namespace oddcore::custasm
