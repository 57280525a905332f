#include "oddcore/systemc/attowpu/fpu/arithmetic.hpp"

#include "oddcore/isa/attowpu/units.hpp"
#include "oddcore/systemc/attowpu/fpu/binary32.hpp"
#include "oddcore/systemc/attowpu/fpu/elementary.hpp"

#include <bit>
#include <cmath>
#include <limits>

namespace oddcore::attowpu {
namespace {

static_assert(std::numeric_limits<float>::is_iec559, "the basic operations use the host's float");

/// Hosts differ in the sign and payload that they give a NaN.
std::uint32_t canonical(float value) {
    return std::isnan(value) ? fpu::quiet_nan : std::bit_cast<std::uint32_t>(value);
}

std::uint32_t truncated(float value) {
    constexpr std::uint32_t out_of_range = 0x80000000;
    return std::fabs(value) < 0x1p31F ? static_cast<std::int32_t>(value) : out_of_range;
}

} // namespace

std::uint32_t fpu_result(std::uint8_t code, std::uint32_t data, std::uint32_t temp) {
    const auto left = std::bit_cast<float>(data);
    const auto right = std::bit_cast<float>(temp);
    switch (code) {
    case code_of("FADD"): return canonical(left + right);
    case code_of("FSUB"): return canonical(left - right);
    case code_of("FMUL"): return canonical(left * right);
    case code_of("FDIV"): return canonical(left / right);
    case code_of("FSIN"): return fpu::sine(data);
    case code_of("FTAN"): return fpu::tangent(data);
    case code_of("FEXP"): return fpu::exponential(data);
    case code_of("FSQRT"): return canonical(std::sqrt(left));
    case code_of("FLOG2"): return fpu::binary_logarithm(data);
    case code_of("FLOG10"): return fpu::decimal_logarithm(data);
    case code_of("FLN"): return fpu::natural_logarithm(data);
    case code_of("FISINF"): return fpu::is_infinite(data) ? 1 : 0;
    case code_of("FTOINT"): return truncated(left);
    case code_of("FTOFLT"): return canonical(static_cast<float>(static_cast<std::int32_t>(data)));
    case code_of("FMAX"): return canonical(left > right ? left : right);
    case code_of("FMAXN"): return right > left ? 1 : 0;
    case code_of("FMIN"): return canonical(left > right ? right : left);
    case code_of("FMINN"): return right < left ? 1 : 0;
    case code_of("FABS"): return fpu::absolute(data);
    case code_of("FPOW"): return fpu::power(data, temp);
    default: return 0;
    }
}

} // namespace oddcore::attowpu
