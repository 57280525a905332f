#pragma once

#include "oddcore/random/random.hpp"

namespace oddcore::km {

std::uint32_t random_word(Random& random);
/// A word with one bit set, from `lowest` up.
std::uint32_t single_bit(Random& random, std::uint32_t lowest = 0);
/// 0, 1, -1, the least or the greatest.
std::uint32_t extreme_value(Random& random);
/// Often at an edge of binary or decimal arithmetic.
std::uint32_t operand_value(Random& random);
/// One that nearly equals `value`, cancels it or is nearly a multiple of it.
std::uint32_t related_value(Random& random, std::uint32_t value);

/// Each high digit is about as likely as any other, and so is each low digit.
std::uint8_t unknown_opcode(Random& random);
/// An unknown one that would be known if the decoder ignored one of its bits.
std::uint8_t nearly_known_opcode(Random& random);

/// Mostly small, since a run loads and compares every byte.
std::uint32_t segment_size(Random& random, std::uint32_t most);
/// From 0 to `last`: often at either end, or where the next bytes carry into a higher bit.
std::uint32_t address_up_to(Random& random, std::uint32_t last);
/// One that would be from 0 to `last` if one of the bits that no segment needs were ignored.
std::uint32_t alias_of_address(Random& random, std::uint32_t last);

} // namespace oddcore::km
