#include "oddcore/assemblers/asmc/numbers.hpp"

#include "oddcore/assemblers/asmc/errors.hpp"
#include "oddcore/support/utf8.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>

namespace oddcore::asmc {
namespace {

constexpr int mantissa_bits = 31; // after the sign
constexpr int exponent_bits = 7;
constexpr int least_exponent = -64;
constexpr int greatest_exponent = 63;

struct Numeral {
    unsigned base = 10;
    std::string_view body; ///< What follows the prefix.
};

Numeral split_prefix(std::string_view text) {
    if (text.size() > 1 && text[0] == '0') {
        switch (to_upper(text[1])) {
        case 'B': return {2, text.substr(2)};
        case 'C': return {8, text.substr(2)};
        case 'X': return {16, text.substr(2)};
        default: break;
        }
    }
    return {10, text};
}

/// In a hexadecimal number, E is a digit.
std::string_view exponent_letters(unsigned base) {
    return base == 16 ? "Pp" : "EePp";
}

/// The values of the digits, without the underscores between them.
std::string digit_values(std::string_view digits, unsigned base, Span span) {
    std::string values;
    for (std::size_t i = 0; i < digits.size(); ++i) {
        if (digits[i] == '_') {
            continue;
        }
        const std::size_t value = std::string_view("0123456789ABCDEF").find(to_upper(digits[i]));
        if (value >= base) {
            fail(Byk::bad_number, span,
                 fmt::format("{} is not a digit in base {}",
                             in_quotes(utf8::head(digits.substr(i), 1)), base));
        }
        values += static_cast<char>(value);
    }
    return values;
}

std::uint64_t whole_number(std::string_view digits, unsigned base, Span span) {
    const std::string values = digit_values(digits, base, span);
    if (values.empty()) {
        fail(Byk::bad_number, span, "digits are missing");
    }
    std::uint64_t number = 0;
    for (const char digit : values) {
        number = std::min(number * base + static_cast<unsigned>(digit), too_large);
    }
    return number;
}

std::int64_t written_exponent(std::string_view text, unsigned base, Span span) {
    if (text.empty()) {
        return 0;
    }
    if ((to_upper(text.front()) == 'E') != (base == 10)) {
        fail(Byk::bad_number, span,
             "a decimal number has its exponent after E, and any other after P");
    }
    text.remove_prefix(1);
    const bool is_negative = text.starts_with('-');
    text.remove_prefix(is_negative || text.starts_with('+') ? 1 : 0);
    const auto size = static_cast<std::int64_t>(whole_number(text, 10, span));
    return is_negative ? -size : size;
}

[[noreturn]] void out_of_range(bool is_large, Span span) {
    fail(Byk::bad_number, span,
         is_large ? "the number is too large for floating point, which ends near 9.22e18"
                  : "the number is too small for floating point, which ends near 2.71e-20");
}

/// mantissa / 2^31 * 2^exponent, with bit 30 of the mantissa set.
struct Magnitude {
    std::uint64_t mantissa;
    std::int64_t exponent;
};

/// Of 0.`digits` * 10^`order`, whose first digit is not 0.
Magnitude round_decimal(std::string_view digits, std::int64_t order, Span span) {
    // No bit below 2^-100 can matter, and 100 decimal places settle all those above it.
    constexpr int places = 100;
    if (order > 19 || order < -20) {
        out_of_range(order > 0, span);
    }
    const auto digit_at = [&](std::int64_t index) {
        return index >= 0 && index < std::ssize(digits) ? static_cast<unsigned>(digits[index]) : 0U;
    };
    std::uint64_t bits = 0;
    for (std::int64_t i = 0; i < order; ++i) {
        bits = bits * 10 + digit_at(i);
    }
    std::array<unsigned, places> fraction{}; // the last place comes first
    for (int i = 0; i < places; ++i) {
        fraction.at(places - 1 - i) = digit_at(order + i);
    }
    constexpr int wanted = mantissa_bits + 1;
    std::int64_t exponent = wanted;
    for (; bits >> (wanted - 1) == 0; --exponent) {
        unsigned carry = 0;
        for (unsigned& digit : fraction) {
            carry += 2 * digit;
            digit = carry % 10;
            carry /= 10;
        }
        bits = 2 * bits + carry;
    }
    for (; bits >> wanted != 0; ++exponent) {
        bits >>= 1U;
    }
    return {bits >> 1U | (bits & 1U), exponent}; // logical rounding
}

/// Of 0.`digits` * 2^`exponent`, whose first and last digits are not 0.
Magnitude exact_bits(std::string_view digits, int digit_bits, std::int64_t exponent, Span span) {
    const auto first_bits = static_cast<int>(std::bit_width(static_cast<unsigned>(digits.front())));
    const int last_zeros = std::countr_zero(static_cast<unsigned>(digits.back()));
    const std::int64_t significant =
        first_bits + (std::ssize(digits) - 1) * digit_bits - last_zeros;
    if (significant > mantissa_bits) {
        fail(Byk::inexact_float, span,
             fmt::format("the mantissa has {} significant bits and a word holds {}; only decimal "
                         "numbers are rounded",
                         significant, mantissa_bits));
    }
    std::uint64_t bits = 0;
    for (const char digit : digits) {
        bits = bits << digit_bits | static_cast<unsigned>(digit);
    }
    return {bits >> last_zeros << (mantissa_bits - significant),
            exponent - (digit_bits - first_bits)};
}

odra::Word pack(Magnitude number, bool is_negative, Span span) {
    // A normalized negative mantissa runs from -1 to just below -1/2.
    if (is_negative && std::has_single_bit(number.mantissa)) {
        number = {2 * number.mantissa, number.exponent - 1};
    }
    if (number.exponent < least_exponent || number.exponent > greatest_exponent) {
        out_of_range(number.exponent > 0, span);
    }
    const odra::Word mantissa = is_negative ? 0 - number.mantissa : number.mantissa;
    const odra::Word exponent = static_cast<odra::Word>(number.exponent) % (1U << exponent_bits);
    return (mantissa << exponent_bits | exponent) & odra::word_mask;
}

} // namespace

std::uint64_t natural_number(std::string_view text, Span span) {
    const Numeral numeral = split_prefix(text);
    return whole_number(numeral.body, numeral.base, span);
}

std::size_t constant_number_bytes(std::string_view text) {
    const std::string_view letters = exponent_letters(split_prefix(text).base);
    std::size_t size = 0;
    for (; size < text.size() && to_upper(text[size]) != 'K'; ++size) {
        const char c = text[size];
        const bool signs_exponent =
            (c == '+' || c == '-') && size > 0 && letters.find(text[size - 1]) != std::string::npos;
        if (!is_name_character(c) && c != '.' && !signs_exponent) {
            break;
        }
    }
    return size;
}

bool is_float(std::string_view text) {
    return text.find('.') != std::string::npos ||
           text.find_first_of(exponent_letters(split_prefix(text).base)) != std::string::npos;
}

odra::Word float_word(std::string_view text, bool is_negative, Span span) {
    const auto [base, body] = split_prefix(text);
    const std::string_view mantissa = body.substr(0, body.find_first_of(exponent_letters(base)));
    const std::string_view whole = mantissa.substr(0, mantissa.find('.'));
    std::string values = digit_values(whole, base, span);
    const std::int64_t whole_digits = std::ssize(values);
    values +=
        digit_values(mantissa.substr(std::min(whole.size() + 1, mantissa.size())), base, span);
    if (values.empty()) {
        fail(Byk::bad_number, span, "the mantissa has no digits");
    }
    const std::int64_t exponent = written_exponent(body.substr(mantissa.size()), base, span);

    const std::size_t first = values.find_first_not_of('\0');
    if (first == std::string::npos) {
        return 0;
    }
    const std::string_view digits =
        std::string_view(values).substr(first, values.find_last_not_of('\0') + 1 - first);
    const std::int64_t order = whole_digits - static_cast<std::int64_t>(first);
    const int digit_bits = std::countr_zero(base);
    return pack(base == 10 ? round_decimal(digits, order + exponent, span)
                           : exact_bits(digits, digit_bits, order * digit_bits + exponent, span),
                is_negative, span);
}

} // namespace oddcore::asmc
