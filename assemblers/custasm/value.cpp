#include "oddcore/assemblers/custasm/value.hpp"

#include "oddcore/assemblers/custasm/limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <optional>

namespace oddcore::custasm {
namespace {

using ValueKind = Value::Kind;

std::optional<std::int64_t> combined_small(char operation, std::int64_t left, std::int64_t right) {
    std::int64_t result = 0;
    bool overflows = false;
    switch (operation) {
    case '+': overflows = __builtin_add_overflow(left, right, &result); break;
    case '-': overflows = __builtin_sub_overflow(left, right, &result); break;
    case '*': overflows = __builtin_mul_overflow(left, right, &result); break;
    default:
        if (left == INT64_MIN) {
            return std::nullopt;
        }
        return operation == '/' ? left / right : left % right;
    }
    return overflows ? std::nullopt : std::optional(result);
}

template <class Number>
Number arithmetic(char operation, const Number& left, const Number& right) {
    switch (operation) {
    case '+': return left + right;
    case '-': return left - right;
    case '*': return left * right;
    default: return left / right;
    }
}

template <class Real>
Real as_real(const Value& value) {
    if (value.kind == ValueKind::single_float) {
        return std::bit_cast<float>(static_cast<std::uint32_t>(value.small));
    }
    if (value.kind == ValueKind::double_float) {
        return static_cast<Real>(std::bit_cast<double>(value.small));
    }
    if (value.big == nullptr) {
        return static_cast<Real>(value.small);
    }
    Real result = std::numeric_limits<Real>::infinity();
    if (value.significant_bits(false) <= std::numeric_limits<Real>::max_exponent + 1) {
        const std::string digits = value.big->get_str(16); // GMP's own conversion does not round
        std::from_chars(digits.data(), digits.data() + digits.size(), result,
                        std::chars_format::hex);
    }
    return result;
}

template <class Real>
Value combined_real(char operation, const Value& left, const Value& right, ValueKind precision) {
    const Real first = as_real<Real>(left);
    const Real second = as_real<Real>(right);
    if (operation == '%') {
        return {ValueKind::float_remainder};
    }
    if (operation == '/' && second == 0) {
        return {ValueKind::division_by_zero};
    }
    const Real result = arithmetic(operation, first, second);
    return std::isfinite(result) && std::isfinite(second) ? Value::of_float(result, precision)
                                                          : Value{ValueKind::float_overflow};
}

} // namespace

Value Value::of_integer(mpz_class number) {
    if (number.fits_slong_p()) {
        return of_integer(std::int64_t{number.get_si()});
    }
    return {Kind::integer, 0, 0, std::make_shared<const mpz_class>(std::move(number))};
}

Value Value::of_string(ByteSpan bytes) {
    mpz_class number;
    mpz_import(number.get_mpz_t(), bytes.size(), 1, 1, 0, 0, bytes.data());
    Value value = of_integer(std::move(number));
    value.kind = Kind::string;
    value.string_bits = static_cast<std::uint32_t>(8 * bytes.size());
    return value;
}

Value Value::of_float(double number, Kind precision) {
    return {precision, 0,
            precision == Kind::double_float
                ? std::bit_cast<std::int64_t>(number)
                : std::int64_t{std::bit_cast<std::uint32_t>(static_cast<float>(number))}};
}

std::uint32_t Value::significant_bits(bool is_signed) const {
    if (kind != Kind::integer) {
        return kind == Kind::string ? string_bits : kind == Kind::single_float ? 32 : 64;
    }
    if (big == nullptr) {
        const auto magnitude = static_cast<std::uint64_t>(small < 0 ? ~small : small);
        return static_cast<std::uint32_t>(std::bit_width(magnitude)) +
               (small < 0 || is_signed ? 1 : 0);
    }
    if (*big > 0) {
        return static_cast<std::uint32_t>(mpz_sizeinbase(big->get_mpz_t(), 2)) +
               (is_signed ? 1 : 0);
    }
    const mpz_class magnitude = ~*big;
    return static_cast<std::uint32_t>(mpz_sizeinbase(magnitude.get_mpz_t(), 2)) + 1;
}

Value negated(const Value& value) {
    return value.is_float() ? Value::of_float(-as_real<double>(value), value.kind)
                            : combined('-', {}, value);
}

Value combined(char operation, const Value& left, const Value& right) {
    const ValueKind kind = std::max(left.kind, right.kind);
    if (kind >= ValueKind::unknown) {
        return {kind};
    }
    if (kind == ValueKind::double_float) {
        return combined_real<double>(operation, left, right, kind);
    }
    if (kind == ValueKind::single_float) {
        return combined_real<float>(operation, left, right, kind);
    }
    if ((operation == '/' || operation == '%') && right.big == nullptr && right.small == 0) {
        return {ValueKind::division_by_zero};
    }
    if (left.big == nullptr && right.big == nullptr) {
        if (const auto result = combined_small(operation, left.small, right.small)) {
            return Value::of_integer(*result);
        }
    }
    if (std::max(left.string_bits, right.string_bits) > limits::width) {
        return {ValueKind::too_wide};
    }
    const Value result =
        Value::of_integer(operation == '%' ? mpz_class(left.as_big() % right.as_big())
                                           : arithmetic(operation, left.as_big(), right.as_big()));
    return result.significant_bits(false) > limits::width ? Value{ValueKind::too_wide} : result;
}

std::string explanation_of(Value::Kind fault) {
    switch (fault) {
    case ValueKind::division_by_zero: return "division by zero";
    case ValueKind::float_overflow: return "this is out of the range of its floating-point type";
    case ValueKind::float_remainder: return "'%' needs integers";
    default: return fmt::format("this exceeds the limit of {} bits in a number", limits::width);
    }
}

} // namespace oddcore::custasm
