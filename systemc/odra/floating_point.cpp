#include "oddcore/systemc/odra/floating_point.hpp"

#include "oddcore/systemc/odra/fixed_point.hpp"

#include <algorithm>
#include <bit>

namespace oddcore::odra {
namespace {

constexpr unsigned exponent_bits = 7;
constexpr Word exponent_mask = (1U << exponent_bits) - 1;

/// A fraction in units of bit 38, which may lie outside a word's range, times a power of two.
struct Float {
    std::int64_t fraction = 0;
    int exponent = 0;

    std::int64_t aligned_to(int other) const {
        return fraction >> std::clamp(other - exponent, 0, static_cast<int>(word_bits));
    }
};

Float normalised(Float value) {
    if (value.fraction == 0) {
        return {};
    }
    const auto magnitude = static_cast<Word>(value.fraction < 0 ? ~value.fraction : value.fraction);
    const int places = std::max(std::countl_zero(magnitude) - int{64 - fraction_bits}, 0);
    return {value.fraction << places, value.exponent - places};
}

Float added(Float ac, int ac_sign, Float y, int y_sign) {
    const int exponent = y.fraction == 0    ? ac.exponent
                         : ac.fraction == 0 ? y.exponent
                                            : std::max(ac.exponent, y.exponent);
    return {ac_sign * ac.aligned_to(exponent) + y_sign * y.aligned_to(exponent), exponent};
}

Float multiplied(Registers& registers, Float ac, Float y) {
    const LongValue product = LongValue{ac.fraction} * y.fraction;
    registers.m = static_cast<Word>(product & (unit - 1));
    return {static_cast<std::int64_t>(product >> fraction_bits), ac.exponent + y.exponent};
}

Float divided(Float ac, Float y) {
    return {scaled_quotient(ac.fraction, y.fraction, fraction_bits), ac.exponent - y.exponent};
}

StopCode deliver(Registers& registers, Float result, unsigned p) {
    const bool normalises = (p & 1U) != 0;
    const bool rounds = (p & 2U) != 0;
    if (!fits_word(result.fraction)) {
        result = {result.fraction >> 1, result.exponent + 1};
    }
    result = normalises ? normalised(result) : result;
    result = result.exponent < -64 ? Float() : result;
    registers.a = to_word(result.fraction);
    if (rounds) {
        const Word first_dropped = registers.a & (Word{1} << (exponent_bits - 1));
        registers.a = (registers.a & ~exponent_mask) | first_dropped << 1U;
    }
    registers.exponent = static_cast<std::uint8_t>(result.exponent & exponent_mask);
    registers.set_flags_by_a();
    return result.exponent > 63 ? StopCode::float_overflow : StopCode::none;
}

} // namespace

Word store_float(Registers& registers) {
    registers.set_flags_by_a();
    return (registers.a & ~exponent_mask) | registers.exponent;
}

StopCode calculate_float(Registers& registers, FloatOperation operation, unsigned p, Word y_word) {
    const Float ac{signed_value(registers.a), signed_exponent(registers.exponent)};
    const Float y{signed_value(y_word & ~exponent_mask), signed_exponent(y_word & exponent_mask)};
    switch (operation) {
    case FloatOperation::add: return deliver(registers, added(ac, 1, y, 1), p);
    case FloatOperation::subtract: return deliver(registers, added(ac, 1, y, -1), p);
    case FloatOperation::subtract_from: return deliver(registers, added(ac, -1, y, 1), p);
    case FloatOperation::multiply: return deliver(registers, multiplied(registers, ac, y), p);
    case FloatOperation::divide: {
        const Float divisor = normalised(y);
        registers.m = to_word(divisor.fraction);
        return divisor.fraction == 0 ? StopCode::division_by_zero
                                     : deliver(registers, divided(ac, divisor), p);
    }
    default: return deliver(registers, y, p);
    }
}

} // namespace oddcore::odra
