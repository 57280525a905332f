#pragma once

#include "oddcore/isa/odra/opcodes.hpp"
#include "oddcore/random/random.hpp"
#include "oddcore/systemc/odra/state.hpp"

#include <array>

namespace oddcore::odra {

inline constexpr Word least_word = Word{1} << (word_bits - 1);
inline constexpr Word greatest_word = least_word - 1;
inline constexpr std::array<Word, 5> extreme_words{0, 1, word_mask, least_word, greatest_word};
/// The bits of a float word that hold its exponent.
inline constexpr Word exponent_field = 0177;

/// A and an operand that are chosen for each other.
struct OperandPair {
    Word a = 0;
    Word x = 0;
    bool a_is_float = false; ///< It is for AC.
};

/// Draws values, with a taste for those at which arithmetic changes its course.
class Operands {
public:
    explicit Operands(Random& random) : random_(random) {}

    Word any_word();
    Word any_float();
    /// For an N field or a short register.
    Address any_short();
    /// The N of a shift or of DZD.
    Address count();
    /// What this opcode might find hard, with the registers as they are.
    Word for_opcode(const Opcode& opcode, const Registers& registers);
    /// A corner that neither reaches alone. For a shift or DZD, x is M.
    OperandPair corner_for(const Opcode& opcode);

private:
    Word extreme() { return random_.pick(extreme_words); }
    Word within_reach(const Opcode& opcode, Word x);
    OperandPair pair_with_flags(const Opcode& opcode, std::uint8_t flags);
    int signed_up_to(int most);
    Word single_bit() { return Word{1} << random_.below(word_bits); }
    Word related_to(Word a);
    Word fraction();
    int exponent();
    Word float_for(const Opcode& opcode, const Registers& registers);

    Random& random_;
};

} // namespace oddcore::odra
