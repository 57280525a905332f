#pragma once

#include "oddcore/isa/image.hpp"

#include <bit>
#include <cstdint>
#include <memory>

#include <gmpxx.h>

namespace oddcore::custasm {

/// What an expression gives. Integers are exact, and are cut to a width only when stored.
struct Value {
    /// From `unknown` on they are faults, which pass through all arithmetic.
    enum class Kind : std::uint8_t {
        integer,
        string,
        single_float,
        double_float,
        unknown, ///< Its cause has been reported.
        division_by_zero,
        too_wide,
        float_overflow,
        float_remainder,
    };

    Kind kind = Kind::integer;
    std::uint32_t string_bits = 0;
    /// An integer that fits, a string as a big-endian integer, or a float's bits.
    std::int64_t small = 0;
    std::shared_ptr<const mpz_class> big; ///< Replaces `small`.

    static Value of_integer(std::int64_t number) { return {Kind::integer, 0, number}; }
    static Value of_integer(mpz_class number);
    static Value of_string(ByteSpan bytes);
    static Value of_float(double number, Kind precision);

    bool is_fault() const { return kind >= Kind::unknown; }
    bool is_float() const { return kind == Kind::single_float || kind == Kind::double_float; }
    mpz_class as_big() const { return big != nullptr ? *big : mpz_class(small); }
    std::size_t limbs() const { return big != nullptr ? mpz_size(big->get_mpz_t()) : 0; }

    /// The least width that loses nothing. Unless `is_signed`, a positive number has no sign bit.
    std::uint32_t significant_bits(bool is_signed) const;
};

Value negated(const Value& value);

/// `operation` is one of + - * / %.
Value combined(char operation, const Value& left, const Value& right);

/// The message for a fault other than `unknown`.
std::string explanation_of(Value::Kind fault);

} // namespace oddcore::custasm
