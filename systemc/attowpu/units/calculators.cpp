#include "oddcore/systemc/attowpu/units/calculators.hpp"

#include "oddcore/isa/attowpu/units.hpp"
#include "oddcore/systemc/attowpu/fpu/arithmetic.hpp"

#include <algorithm>
#include <bit>

namespace oddcore::attowpu {
namespace {

template <class Number>
std::uint32_t word(Number number) {
    return static_cast<std::uint32_t>(number);
}

std::uint32_t overflows(std::int64_t exact) {
    return word(exact < INT32_MIN || exact > INT32_MAX);
}

} // namespace

std::optional<std::uint32_t> alu_calculation(std::uint8_t code, std::uint32_t data,
                                             std::uint32_t temp) {
    // In 64 bits nothing overflows, INT_MIN / -1 included.
    const std::uint64_t a = data;
    const std::uint64_t b = temp;
    const std::int64_t signed_a = static_cast<std::int32_t>(data);
    const std::int64_t signed_b = static_cast<std::int32_t>(temp);
    const auto turn = static_cast<int>(temp % 33);
    // clang-format off
    switch (code) {
    case code_of("ZERO"):  return 0;
    case code_of("ADD"):
    case code_of("SADD"):  return word(a + b);
    case code_of("SUB"):
    case code_of("SSUB"):  return word(a - b);
    case code_of("MULL"):
    case code_of("SMULL"): return word(a * b);
    case code_of("MULH"):  return word(a * b >> 32U);
    case code_of("SMULH"): return word(signed_a * signed_b >> 32);
    case code_of("DIV"):   return b == 0 ? 0 : word(a / b);
    case code_of("REM"):   return b == 0 ? 0 : word(a % b);
    case code_of("SDIV"):  return b == 0 ? 0 : word(signed_a / signed_b);
    case code_of("SREM"):  return b == 0 ? 0 : word(signed_a % signed_b);
    case code_of("CR"):    return word((a + b) >> 32U);
    case code_of("SCR"):   return overflows(signed_a + signed_b);
    case code_of("SBO"):   return overflows(signed_a - signed_b);
    case code_of("ANDB"):  return data & temp;
    case code_of("ORB"):   return data | temp;
    case code_of("NOTB"):  return ~data;
    case code_of("XORB"):  return data ^ temp;
    case code_of("NAND"):  return ~(data & temp);
    case code_of("NOR"):   return ~(data | temp);
    case code_of("RL"):    return std::rotl(data, turn);
    case code_of("RR"):    return std::rotr(data, turn);
    case code_of("SL"):    return data << temp % 32;
    case code_of("SR"):    return data >> temp % 32;
    case code_of("ANDL"):  return word(a != 0 && b != 0);
    case code_of("ORL"):   return word(a != 0 || b != 0);
    case code_of("NOTL"):  return word(a == 0);
    case code_of("XORL"):  return word((a != 0) != (b != 0));
    case code_of("BOOL"):  return word(a != 0);
    case code_of("MAX"):   return std::max(data, temp);
    case code_of("MIN"):   return std::min(data, temp);
    case code_of("BO"):
    case code_of("MAXN"):  return word(b > a);
    case code_of("MINN"):  return word(b < a);
    case code_of("SMAX"):  return word(std::max(signed_a, signed_b));
    case code_of("SMIN"):  return word(std::min(signed_a, signed_b));
    case code_of("SMAXN"): return word(signed_b > signed_a);
    case code_of("SMINN"): return word(signed_b < signed_a);
    case code_of("EQL"):   return word(a == b);
    case code_of("ZSET"):  return b == 0 ? std::optional(data) : std::nullopt;
    case code_of("NZSET"): return b != 0 ? std::optional(data) : std::nullopt;
    default:               return std::nullopt;
    }
    // clang-format on
}

std::optional<std::uint32_t> fpu_calculation(std::uint8_t code, std::uint32_t data,
                                             std::uint32_t temp) {
    return code < commands::fpu.size() ? std::optional(fpu_result(code, data, temp)) : std::nullopt;
}

} // namespace oddcore::attowpu
