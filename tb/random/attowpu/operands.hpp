#pragma once

#include "oddcore/random/attowpu/operation.hpp"
#include "oddcore/random/random.hpp"

namespace oddcore::attowpu {

struct OperandPair {
    std::uint32_t data = 0;
    std::uint32_t temp = 0;
};

inline std::uint32_t any_word(Random& random) {
    return static_cast<std::uint32_t>(random.bits());
}

/// Below 2^bits, and as likely to be short as long.
inline std::uint32_t short_word(Random& random, unsigned bits) {
    const std::uint32_t length = random.between(1, bits);
    return any_word(random) >> (32 - length);
}

/// Often an extreme, a single bit, or a run of ones for a carry to pass through.
std::uint32_t edgy_word(Random& random);

OperandPair alu_operands(Random& random, Operation operation);
/// For ZERO, a pair of any classes. It uses no function of the host's library, so a seed gives the
/// same operands everywhere.
OperandPair fpu_operands(Random& random, Operation operation);

} // namespace oddcore::attowpu
