#pragma once

#include <cstdint>
#include <optional>

namespace oddcore::attowpu {

/// What a command of the ALU, or of the FPU, puts into OUT. Empty if it leaves OUT alone.
using Calculation = std::optional<std::uint32_t> (*)(std::uint8_t code, std::uint32_t data,
                                                     std::uint32_t temp);

std::optional<std::uint32_t> alu_calculation(std::uint8_t code, std::uint32_t data,
                                             std::uint32_t temp);
std::optional<std::uint32_t> fpu_calculation(std::uint8_t code, std::uint32_t data,
                                             std::uint32_t temp);

} // namespace oddcore::attowpu
