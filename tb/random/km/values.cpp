#include "oddcore/random/km/values.hpp"

#include "oddcore/isa/km/instructions.hpp"
#include "oddcore/isa/km/settings.hpp"

#include <algorithm>
#include <bit>

namespace oddcore::km {
namespace {

std::uint32_t near_power_of_ten(Random& random) {
    std::uint32_t power = 1;
    for (std::uint32_t zeros = random.below(10); zeros > 0; --zeros) {
        power *= 10;
    }
    return power + random.below(3) - 1;
}

std::uint32_t magnitude(Random& random) {
    switch (random.below(6)) {
    case 0: return single_bit(random);
    case 1: return single_bit(random) - 1;
    case 2: return near_power_of_ten(random);
    case 3: return random.below(40);
    default: const std::uint32_t word = random_word(random); return word >> random.below(32);
    }
}

} // namespace

std::uint32_t random_word(Random& random) {
    return static_cast<std::uint32_t>(random.bits());
}

std::uint32_t single_bit(Random& random, std::uint32_t lowest) {
    return 1U << random.between(lowest, 31);
}

std::uint32_t extreme_value(Random& random) {
    return random.pick<std::uint32_t>({0, 1, UINT32_MAX, 0x80000000, INT32_MAX});
}

std::uint32_t operand_value(Random& random) {
    if (random.one_in(3)) {
        return random.one_in(3) ? extreme_value(random) : random_word(random);
    }
    const std::uint32_t value = magnitude(random);
    return random.pick({value, value, value, 0 - value, ~value});
}

std::uint32_t related_value(Random& random, std::uint32_t value) {
    if (random.one_in(3)) {
        return value ^ single_bit(random);
    }
    const std::uint32_t multiple = value * random.pick({1U, 1U, UINT32_MAX, magnitude(random)});
    return multiple + random.below(3) - 1;
}

std::uint8_t unknown_opcode(Random& random) {
    const std::uint32_t redrawn = random.pick({0x0FU, 0xF0U});
    std::uint32_t byte = random.below(256);
    while (form_of(static_cast<std::uint8_t>(byte)) != nullptr) {
        byte ^= random.below(256) & redrawn;
    }
    return static_cast<std::uint8_t>(byte);
}

std::uint8_t nearly_known_opcode(Random& random) {
    for (;;) {
        const std::uint8_t known = random.pick(forms()).opcode;
        const auto byte = static_cast<std::uint8_t>(known ^ (1U << random.below(8)));
        if (form_of(byte) == nullptr) {
            return byte;
        }
    }
}

std::uint32_t segment_size(Random& random, std::uint32_t most) {
    switch (random.below(16)) {
    case 0: return random.pick({4U, random.between(5, 12)});
    case 1:
    case 2: return most;
    case 3: return random.between(4, most);
    case 4:
    case 5: {
        const std::uint32_t power = most >> random.between(1, std::countr_zero(most) - 3);
        return power + random.below(6) - 1;
    }
    default: return random.between(13, 1200);
    }
}

std::uint32_t address_up_to(Random& random, std::uint32_t last) {
    const std::uint32_t anywhere = random.between(0, last);
    const std::uint32_t margin = std::min(last, random.pick({0U, 0U, random.below(8)}));
    switch (random.below(6)) {
    case 0: return margin;
    case 1: return last - margin;
    case 2:
    case 3: {
        const std::uint32_t low_bits = (1U << random.between(0, std::bit_width(last))) - 1;
        return std::min(last, ((anywhere | low_bits) & ~(low_bits + 1)) - random.below(3));
    }
    default: return anywhere;
    }
}

std::uint32_t alias_of_address(Random& random, std::uint32_t last) {
    const std::uint32_t inside = random.between(0, last);
    return inside | single_bit(random, std::countr_zero(max_segment_bytes));
}

} // namespace oddcore::km
