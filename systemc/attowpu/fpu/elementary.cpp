#include "oddcore/systemc/attowpu/fpu/elementary.hpp"

#include "oddcore/systemc/attowpu/fpu/binary32.hpp"
#include "oddcore/systemc/attowpu/fpu/constants.hpp"
#include "oddcore/systemc/attowpu/fpu/wide.hpp"

#include <cstdlib>
#include <span>

namespace oddcore::attowpu::fpu {
namespace {

// At this exponent a magnitude has 8 integer bits, enough for the logarithm of any binary32.
constexpr int log_exponent = 7;
constexpr int log_point = fixed_point - log_exponent;

/// A polynomial whose coefficients are table[last], table[last - stride] and so on, highest first.
struct Series {
    std::span<const Fixed> table;
    int last;
    int stride;
    bool alternating;
};

constexpr Series exp_series{inverse_factorials, 15, 1, false};   // e^z
constexpr Series sine_series{inverse_factorials, 15, 2, true};   // sin(a) / a, where z = a^2
constexpr Series cosine_series{inverse_factorials, 14, 2, true}; // cos(a)
constexpr Series atanh_series{inverse_odds, 11, 1, false};       // atanh(a) / a

Fixed evaluate(const Series& series, Fixed z) {
    Fixed sum = series.table[series.last];
    for (int index = series.last - series.stride; index >= 0; index -= series.stride) {
        const Fixed product = multiply(sum, z);
        sum = series.alternating ? series.table[index] - product : series.table[index] + product;
    }
    return sum;
}

Fixed square(Wide value) {
    const Fixed magnitude = aligned(value, 0);
    return multiply(magnitude, magnitude);
}

std::uint64_t two_over_pi_from(int lowest_bit) {
    const int word = lowest_bit / 64;
    const int shift = lowest_bit % 64;
    const std::uint64_t above = shift == 0 ? 0 : two_over_pi[word + 1] << (64 - shift);
    return above | (two_over_pi[word] >> shift);
}

/// |angle| * 2 / pi modulo 4, with 62 fraction bits. Payne and Hanek's method: the bits of 2 / pi
/// above a 96-bit window add only whole turns, and those below it too little to matter.
std::uint64_t quarter_turns(std::uint32_t angle) {
    const int window = largest_finite_field - exponent_field(angle);
    const std::uint64_t low = two_over_pi_from(window) & 0xFFFFFFFFU;
    const std::uint64_t high = two_over_pi_from(window + 32);
    return significand(angle) * high + ((significand(angle) * low) >> 32U);
}

/// An angle's distance from the nearest multiple of pi / 2, and the eighth of a turn it lies in.
struct ReducedAngle {
    Wide distance;
    unsigned octant;

    bool near_vertical() const { return ((octant + 1) & 2U) != 0; }
    bool sine_negative() const { return (octant & 4U) != 0; }
    bool tangent_negative() const { return (octant & 2U) != 0; }
    Wide sine() const { return scaled(distance, evaluate(sine_series, square(distance)), 0); }
    Wide cosine() const { return {false, evaluate(cosine_series, square(distance)), 0}; }
};

ReducedAngle reduced(std::uint32_t angle) {
    constexpr int field_of_half = exponent_bias - 1;
    if (exponent_field(angle) < field_of_half) {
        return {unpacked(absolute(angle)), 0};
    }
    constexpr int octant_shift = 61;
    const std::uint64_t turns = quarter_turns(angle);
    const auto octant = static_cast<unsigned>(turns >> octant_shift);
    const Fixed half_turns = (octant % 2 == 0 ? turns : ~turns) % (Fixed{1} << octant_shift);
    return {scaled({false, half_turns, 0}, quarter_pi, 2), octant};
}

/// log2 |argument|, for a finite argument other than 0.
Wide wide_log2(std::uint32_t argument) {
    // Split off the power of two that leaves m in [0.75, 1.5), so nothing cancels near 1.
    const Wide value = normalised(unpacked(argument));
    const Fixed half = value.magnitude >> 1U;
    const bool below_one = (half & (fixed_one >> 2U)) != 0;
    const Fixed unit = below_one ? fixed_one : fixed_one >> 1U;
    const int whole = value.exponent + (below_one ? 1 : 0);

    // ln m = 2 atanh((m - 1) / (m + 1))
    const Wide a =
        ratio({false, below_one ? unit - half : half - unit, 0}, {false, half + unit, 0});
    const Wide part = scaled(a, multiply(evaluate(atanh_series, square(a)), half_log2_e), 2);
    if (whole == 0) {
        return {below_one, part.magnitude, part.exponent};
    }
    const bool negative = whole < 0;
    const Fixed integer = static_cast<Fixed>(std::abs(whole)) << log_point;
    const Fixed fraction = aligned(part, log_exponent);
    return {negative, negative == below_one ? integer + fraction : integer - fraction,
            log_exponent};
}

/// 2^argument. From +-256 outwards the argument saturates, which still overflows or underflows.
Wide wide_exp2(Wide argument) {
    argument = normalised(argument);
    const Fixed size =
        argument.exponent > log_exponent ? ~Fixed{0} : aligned(argument, log_exponent);
    const bool negative = argument.negative && size != 0;
    const Fixed bits = negative ? 0 - size : size;
    const int whole = static_cast<int>(bits >> log_point) - (negative ? 256 : 0);
    const Fixed fraction = (bits << log_exponent) % fixed_one;
    return {false, evaluate(exp_series, multiply(fraction, ln_2)), whole};
}

std::uint32_t logarithm(std::uint32_t argument, Fixed log_of_2) {
    if (is_zero(argument)) {
        return with_sign(true, infinity);
    }
    if (is_nan(argument) || is_negative(argument)) {
        return quiet_nan;
    }
    return is_infinite(argument) ? infinity : rounded(scaled(wide_log2(argument), log_of_2, 0));
}

enum class Parity : std::uint8_t { not_integer, even, odd };

/// Of a number other than 0. An infinity is even.
Parity parity_of(std::uint32_t word) {
    const int point = exponent_bias + fraction_bits - exponent_field(word);
    if (point < 0) {
        return Parity::even;
    }
    if (point > fraction_bits || significand(word) % (1U << point) != 0) {
        return Parity::not_integer;
    }
    return (significand(word) >> point) % 2 == 0 ? Parity::even : Parity::odd;
}

/// Rounds to 48 fraction bits. That removes the error from a power that lies exactly halfway
/// between two floats, so that it goes to the even one and pow(x, 2) is always x * x.
Wide snapped(Wide value) {
    constexpr int dropped = fixed_point - 48;
    return {value.negative, ((value.magnitude >> (dropped - 1)) + 1) >> 1U,
            value.exponent + dropped};
}

} // namespace

std::uint32_t sine(std::uint32_t angle) {
    if (!is_finite(angle)) {
        return quiet_nan;
    }
    const ReducedAngle rest = reduced(angle);
    const Wide size = rest.near_vertical() ? rest.cosine() : rest.sine();
    return with_sign(is_negative(angle) != rest.sine_negative(), rounded(size));
}

std::uint32_t tangent(std::uint32_t angle) {
    if (!is_finite(angle)) {
        return quiet_nan;
    }
    const ReducedAngle rest = reduced(angle);
    const Wide size = rest.near_vertical() ? ratio(rest.cosine(), rest.sine())
                                           : ratio(rest.sine(), rest.cosine());
    return with_sign(is_negative(angle) != rest.tangent_negative(), rounded(size));
}

std::uint32_t exponential(std::uint32_t argument) {
    if (is_nan(argument)) {
        return quiet_nan;
    }
    return rounded(wide_exp2(scaled(unpacked(argument), half_log2_e, 1)));
}

std::uint32_t binary_logarithm(std::uint32_t argument) {
    return logarithm(argument, fixed_one);
}

std::uint32_t decimal_logarithm(std::uint32_t argument) {
    return logarithm(argument, log10_2);
}

std::uint32_t natural_logarithm(std::uint32_t argument) {
    return logarithm(argument, ln_2);
}

std::uint32_t power(std::uint32_t base, std::uint32_t exponent) {
    if (is_zero(exponent) || base == float_one) {
        return float_one;
    }
    if (is_nan(base) || is_nan(exponent)) {
        return quiet_nan;
    }
    const Parity parity = parity_of(exponent);
    const bool negative = is_negative(base) && parity == Parity::odd;
    if (is_zero(base) || is_infinite(base)) {
        return with_sign(negative, is_zero(base) == is_negative(exponent) ? infinity : 0);
    }
    if (is_negative(base) && parity == Parity::not_integer) {
        return quiet_nan;
    }
    if (absolute(base) == float_one) {
        return with_sign(negative, float_one);
    }
    const Wide factor = unpacked(exponent);
    Wide product = scaled(wide_log2(base), factor.magnitude >> 1U, factor.exponent + 1);
    product.negative = product.negative != factor.negative;
    return with_sign(negative, rounded(snapped(wide_exp2(product))));
}

} // namespace oddcore::attowpu::fpu
