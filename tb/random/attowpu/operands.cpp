#include "oddcore/random/attowpu/operands.hpp"

namespace oddcore::attowpu {
namespace {

std::uint32_t shift_count(Random& random, std::uint32_t modulus) {
    const std::uint32_t count =
        random.one_in(3) ? random.pick({0U, 1U, 31U, 32U}) : random.below(modulus);
    return count + (random.one_in(3) ? 0 : modulus * random.below(UINT32_MAX / modulus));
}

/// For sums that just carry, and comparisons that one bit decides.
std::uint32_t related_word(Random& random, std::uint32_t word) {
    const std::uint32_t bit = 1U << random.below(32);
    return random.pick({word, 0 - word, ~word, word + 1, word - 1, word ^ bit, word ^ bit,
                        bit - word, 0x80000000 - word, 0x7FFFFFFF - word});
}

} // namespace

std::uint32_t edgy_word(Random& random) {
    const std::uint32_t word = any_word(random);
    const std::uint32_t shift = random.below(32);
    if (random.one_in(2)) {
        return random.pick({0U, 0x80000000U, ~0U, random.pick({1U, 1U, 0x7FFFFFFFU})});
    }
    return random.pick({word, word, word, word >> shift, ~(word >> shift), word << shift,
                        1U << shift, ~(1U << shift), ~0U << shift, ~0U >> shift});
}

OperandPair alu_operands(Random& random, Operation operation) {
    const std::uint32_t data = edgy_word(random);
    if (operation.is({"RL", "RR", "SL", "SR"}) && !random.one_in(3)) {
        return {data, shift_count(random, operation.is({"RL", "RR"}) ? 33 : 32)};
    }
    if (operation.is({"DIV", "REM", "SDIV", "SREM"}) && random.one_in(4)) {
        const std::uint32_t divisor = short_word(random, 16);
        const std::uint32_t multiple = divisor * short_word(random, 15);
        const std::uint32_t dividend = multiple + random.pick({0U, 0U, 1U, ~0U});
        return {random.pick({dividend, 0 - dividend}), random.pick({divisor, 0 - divisor})};
    }
    return {data, random.one_in(4) ? related_word(random, data) : edgy_word(random)};
}

} // namespace oddcore::attowpu
