#include "oddcore/assemblers/attoasm/literals.hpp"

#include "oddcore/support/message.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <bit>
#include <charconv>

namespace oddcore::attoasm {
namespace {

/// Above every base for a character that is no digit.
unsigned digit_value(char c) {
    if (is_digit(c)) {
        return static_cast<unsigned>(c - '0');
    }
    const char letter = to_upper(c);
    return letter >= 'A' && letter <= 'F' ? static_cast<unsigned>(letter - 'A' + 10) : 16;
}

/// Takes the mark of the base off the digits.
unsigned take_base(std::string_view& digits) {
    if (digits.size() > 2 && digits[0] == '0' && to_upper(digits[1]) == 'X') {
        digits.remove_prefix(2);
        return 16;
    }
    unsigned base = 10;
    switch (to_upper(digits.back())) {
    case 'B': base = 2; break;
    case 'O': base = 8; break;
    case 'D': break;
    case 'H': base = 16; break;
    default: return base;
    }
    digits.remove_suffix(1);
    return base;
}

} // namespace

std::uint32_t number_value(std::string_view literal) {
    std::string_view digits = literal;
    const unsigned base = take_base(digits);
    std::uint64_t value = 0;
    for (const char c : digits) {
        const unsigned digit = digit_value(c);
        if (digit >= base) {
            throw LiteralError(literal,
                               fmt::format("{} is not a number: '{}' is no digit in base {}",
                                           in_quotes(literal), c, base));
        }
        value = value * base + digit;
        if (value > UINT32_MAX) {
            throw LiteralError(literal, in_quotes(literal) + " does not fit in 32 bits");
        }
    }
    return static_cast<std::uint32_t>(value);
}

std::uint32_t character_value(std::string_view literal) {
    if (literal[1] == '\\') {
        return escape_value(literal.substr(1));
    }
    if (literal.size() != 3) {
        throw LiteralError(literal, "a character must be ASCII; write any other as a number");
    }
    return static_cast<std::uint8_t>(literal[1]);
}

std::uint32_t float_bits(std::string_view literal) {
    const std::string_view digits = literal.substr(literal.starts_with("&+") ? 2 : 1);
    const char* const end = digits.data() + digits.size();
    float value = 0;
    const std::from_chars_result result = std::from_chars(digits.data(), end, value);
    if (result.ec == std::errc::invalid_argument || result.ptr != end) {
        throw LiteralError(literal, in_quotes(literal) + " is not a floating-point number");
    }
    if (result.ec != std::errc{}) {
        throw LiteralError(literal, in_quotes(literal) + " is out of range for single precision");
    }
    return std::bit_cast<std::uint32_t>(value);
}

void decode_hex(std::string_view literal, Bytes& bytes) {
    const std::string_view digits = literal.substr(1);
    if (digits.empty()) {
        throw LiteralError(literal, "expected hexadecimal digits or '(' right after '$'");
    }
    bytes.assign((digits.size() + 1) / 2, 0);
    for (std::size_t i = 0; i < digits.size(); ++i) {
        const unsigned digit = digit_value(digits[i]);
        if (digit >= 16) {
            throw LiteralError(digits.substr(i, 1),
                               fmt::format("'{}' is not a hexadecimal digit", digits[i]));
        }
        bytes[i / 2] |= static_cast<std::uint8_t>(i % 2 == 0 ? digit << 4U : digit);
    }
}

} // namespace oddcore::attoasm
