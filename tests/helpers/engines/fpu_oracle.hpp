#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace oddcore::test {

struct FpuOperands {
    std::uint32_t data = 0;
    std::uint32_t temp = 0;
};

/// The edge cases of an FPU command, then `random_count` pairs that depend on the seed alone.
/// A command that ignores TEMP gets noise there.
std::vector<FpuOperands> fpu_operands(std::uint8_t code, std::size_t random_count = 100'000,
                                      std::uint32_t seed = 1);

struct FpuVerdict {
    bool accepted = false;
    std::uint32_t nearest = 0; ///< The correctly rounded result.
    double error_ulps = 0;     ///< Where only `nearest` will do, 0 or infinity.
};

/// Judges a result by MPFR. The sine, tangent, exponential, logarithms and power may be less than
/// 1 ULP off, unless the true value is a binary32 or beyond their range. All else must be exact.
FpuVerdict judge_fpu(std::uint8_t code, FpuOperands operands, std::uint32_t result);

} // namespace oddcore::test
