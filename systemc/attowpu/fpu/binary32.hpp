#pragma once

#include <cstdint>

// The fields and classes of an IEEE 754 binary32 word.
namespace oddcore::attowpu::fpu {

inline constexpr int fraction_bits = 23;
inline constexpr int exponent_bias = 127;
inline constexpr int largest_finite_field = 254;

inline constexpr std::uint32_t sign_bit = 0x80000000;
inline constexpr std::uint32_t float_one = 0x3F800000;
inline constexpr std::uint32_t infinity = 0x7F800000;
inline constexpr std::uint32_t quiet_nan = 0x7FC00000;

constexpr std::uint32_t absolute(std::uint32_t word) {
    return word & ~sign_bit;
}

constexpr std::uint32_t with_sign(bool negative, std::uint32_t word) {
    return negative ? word | sign_bit : word;
}

constexpr int exponent_field(std::uint32_t word) {
    return static_cast<int>(absolute(word) >> fraction_bits);
}

/// The fraction with its hidden bit.
constexpr std::uint32_t significand(std::uint32_t word) {
    constexpr std::uint32_t hidden_bit = 1U << fraction_bits;
    return (word & (hidden_bit - 1)) | (exponent_field(word) == 0 ? 0 : hidden_bit);
}

constexpr bool is_negative(std::uint32_t word) {
    return (word & sign_bit) != 0;
}

constexpr bool is_zero(std::uint32_t word) {
    return absolute(word) == 0;
}

constexpr bool is_finite(std::uint32_t word) {
    return absolute(word) < infinity;
}

constexpr bool is_infinite(std::uint32_t word) {
    return absolute(word) == infinity;
}

constexpr bool is_nan(std::uint32_t word) {
    return absolute(word) > infinity;
}

} // namespace oddcore::attowpu::fpu
