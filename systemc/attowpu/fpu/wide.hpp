#pragma once

#include <cstdint>

// The FPU's datapath: its working format, multiplier, divider, shifter and rounder.
namespace oddcore::attowpu::fpu {

/// Unsigned, with 1 integer bit and 63 fraction bits.
using Fixed = std::uint64_t;
inline constexpr int fixed_point = 63;
inline constexpr Fixed fixed_one = Fixed{1} << fixed_point;

/// The number +-magnitude * 2^exponent.
struct Wide {
    bool negative = false;
    Fixed magnitude = 0;
    int exponent = 0;
};

/// Rounds down. The product must be below 2.
Fixed multiply(Fixed left, Fixed right);

/// Brings the magnitude into [1, 2), unless it is 0.
Wide normalised(Wide value);

/// The magnitude that `value` has at an exponent no less than its own, rounded down.
Fixed aligned(Wide value, int exponent);

/// value * factor * 2^doublings, for a factor of at most 1.
Wide scaled(Wide value, Fixed factor, int doublings);

/// The quotient of the absolute values. The divisor must not be 0.
Wide ratio(Wide dividend, Wide divisor);

/// Exact, and not normalised if subnormal. An infinity becomes 2^128.
Wide unpacked(std::uint32_t word);

/// The nearest binary32, ties to even.
std::uint32_t rounded(Wide value);

} // namespace oddcore::attowpu::fpu
