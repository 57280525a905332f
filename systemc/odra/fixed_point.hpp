#pragma once

#include "oddcore/systemc/odra/state.hpp"

// Each of these sets the flags that its instruction does.

namespace oddcore::odra {

__extension__ using LongValue = __int128;

inline constexpr unsigned fraction_bits = word_bits - 1;
/// What a fraction's bits must be divided by.
inline constexpr std::int64_t unit = std::int64_t{1} << fraction_bits;

constexpr bool fits_word(LongValue value) {
    return value >= -unit && value < unit;
}

constexpr Word to_word(LongValue value) {
    return static_cast<Word>(value) & word_mask;
}

/// The adder's output for the opcode digit `t`.
Word sum(Registers& registers, unsigned t, Word x);

/// The low 64 bits of dividend * 2^places / divisor, rounded down. Both are in a word's range, or
/// its negation, and the divisor is not 0.
std::int64_t scaled_quotient(std::int64_t dividend, std::int64_t divisor, unsigned places);

void multiply(Registers& registers);
/// DZD. M is not 0.
void divide(Registers& registers, unsigned steps);
/// Returns the number of places, which is `n` without its upper bits.
unsigned shift(Registers& registers, unsigned t, unsigned n);
void round_by_omega(Registers& registers);

} // namespace oddcore::odra
