#pragma once

#include "oddcore/systemc/attowpu/fpu/wide.hpp"

#include <array>
#include <cstdint>

// Every constant is its true value rounded down.
namespace oddcore::attowpu::fpu {

inline constexpr Fixed quarter_pi = 0x6487ED5110B4611A;
inline constexpr Fixed ln_2 = 0x58B90BFBE8E7BCD5;
inline constexpr Fixed log10_2 = 0x268826A13EF3FDE6;
inline constexpr Fixed half_log2_e = 0x5C551D94AE0BF85D;

/// 1 / n!
inline constexpr std::array<Fixed, 16> inverse_factorials{
    0x8000000000000000, 0x8000000000000000, 0x4000000000000000, 0x1555555555555555,
    0x0555555555555555, 0x0111111111111111, 0x002D82D82D82D82D, 0x0006806806806806,
    0x0000D00D00D00D00, 0x0000171DE3A556C7, 0x0000024FC9F6EF13, 0x00000035CC8ACFEA,
    0x000000047BB63BFE, 0x000000005849184E, 0x00000000064E5D2A, 0x00000000006B9FCF,
};

/// 1 / (2n + 1)
inline constexpr std::array<Fixed, 12> inverse_odds{
    0x8000000000000000, 0x2AAAAAAAAAAAAAAA, 0x1999999999999999, 0x1249249249249249,
    0x0E38E38E38E38E38, 0x0BA2E8BA2E8BA2E8, 0x09D89D89D89D89D8, 0x0888888888888888,
    0x0787878787878787, 0x06BCA1AF286BCA1A, 0x0618618618618618, 0x0590B21642C8590B,
};

/// 2^198 * 2 / pi, least significant word first.
inline constexpr std::array<std::uint64_t, 4> two_over_pi{
    0xD8A5664F10E4107F,
    0x09D5F47D4D377036,
    0xBE60DB9391054A7F,
    0x0000000000000028,
};

} // namespace oddcore::attowpu::fpu
