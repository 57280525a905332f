#pragma once

#include <cstdint>

// Functions of binary32 words, in integers alone. The RTL follows the same steps, which
// docs/attowpu-fpu.md gives, so even a change that only improves accuracy must be made in all
// three.
namespace oddcore::attowpu::fpu {

std::uint32_t sine(std::uint32_t angle);
std::uint32_t tangent(std::uint32_t angle);
std::uint32_t exponential(std::uint32_t argument);
std::uint32_t binary_logarithm(std::uint32_t argument);
std::uint32_t decimal_logarithm(std::uint32_t argument);
std::uint32_t natural_logarithm(std::uint32_t argument);
std::uint32_t power(std::uint32_t base, std::uint32_t exponent);

} // namespace oddcore::attowpu::fpu
