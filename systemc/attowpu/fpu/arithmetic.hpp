#pragma once

#include <cstdint>

namespace oddcore::attowpu {

/// What the FPU command `code`, from 0x00 to 0x14, writes to OUT. See docs/attowpu-fpu.md.
/// The higher codes write nothing, which is for the caller to see to: here they give 0.
std::uint32_t fpu_result(std::uint8_t code, std::uint32_t data, std::uint32_t temp);

} // namespace oddcore::attowpu
