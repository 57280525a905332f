#include "oddcore/systemc/attowpu/fpu/wide.hpp"

#include "oddcore/systemc/attowpu/fpu/binary32.hpp"

#include <algorithm>
#include <bit>

namespace oddcore::attowpu::fpu {
namespace {

__extension__ using DoubleWord = unsigned __int128;

constexpr int extra_bits = fixed_point - fraction_bits;

} // namespace

Fixed multiply(Fixed left, Fixed right) {
    return static_cast<Fixed>((DoubleWord{left} * right) >> fixed_point);
}

Wide normalised(Wide value) {
    const int shift = value.magnitude == 0 ? 0 : std::countl_zero(value.magnitude);
    return {value.negative, value.magnitude << shift, value.exponent - shift};
}

Fixed aligned(Wide value, int exponent) {
    const int shift = exponent - value.exponent;
    return value.magnitude == 0 || shift > fixed_point ? 0 : value.magnitude >> shift;
}

Wide scaled(Wide value, Fixed factor, int doublings) {
    value = normalised(value);
    return {value.negative, multiply(value.magnitude, factor), value.exponent + doublings};
}

Wide ratio(Wide dividend, Wide divisor) {
    dividend = normalised(dividend);
    divisor = normalised(divisor);
    // NOLINTNEXTLINE(clang-analyzer-core.DivideZero): callers deal with zeros first
    const DoubleWord quotient = (DoubleWord{dividend.magnitude} << fixed_point) / divisor.magnitude;
    return {false, static_cast<Fixed>(quotient), dividend.exponent - divisor.exponent};
}

Wide unpacked(std::uint32_t word) {
    return {is_negative(word), Fixed{significand(word)} << extra_bits,
            std::max(exponent_field(word), 1) - exponent_bias};
}

std::uint32_t rounded(Wide value) {
    if (value.magnitude == 0) {
        return with_sign(value.negative, 0);
    }
    value = normalised(value);
    const int field = std::max(value.exponent + exponent_bias, 1);
    if (field > largest_finite_field) {
        return with_sign(value.negative, infinity);
    }
    const Fixed bits = aligned(value, field - exponent_bias);
    const auto kept = static_cast<std::uint32_t>(bits >> extra_bits);
    const bool guard = ((bits >> (extra_bits - 1)) & 1U) != 0;
    // Counting ones also catches those that aligning a subnormal shifted out.
    const bool sticky = std::popcount(bits >> (extra_bits - 1)) != std::popcount(value.magnitude);
    const bool up = guard && (sticky || (kept & 1U) != 0);
    // The hidden bit, and any carry out of the fraction, add themselves to the exponent field.
    return with_sign(value.negative, ((field - 1) << fraction_bits) + kept + (up ? 1 : 0));
}

} // namespace oddcore::attowpu::fpu
