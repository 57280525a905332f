#pragma once

#include "oddcore/random/odra/rehearsal.hpp"

namespace oddcore::odra {

/// An instruction that is to run next. What is left out is drawn.
struct Intent {
    std::uint16_t tpg = 0;
    std::uint8_t b = 0;
    std::optional<Word> operand; ///< For the word at N, or in its own N field for N itself.
    std::optional<Address> n;
    std::optional<Address> k;
};

/// How an instruction gets into R.
enum class Route : std::uint8_t { direct, modified, through_r, stored };

/// The words that carry out an intent.
struct Draft {
    std::vector<Placed> words;
    std::size_t carrier = 0; ///< The one that becomes the instruction.
    Address k = 0;

    /// Modification is a sum, so the carrier changes by as much as K does.
    void go_on_at(Address next) {
        Word& word = words.at(carrier).word;
        word = (word + Fields{.k = next}.word() - Fields{.k = k}.word()) & word_mask;
        k = next;
    }
};

/// Decides where an instruction's operand and successor lie. Most are just ahead of the heads.
class Drafter {
public:
    Drafter(Random& random, const Rehearsal& rehearsal);

    Draft draft(const Intent& intent, Route route);
    /// An open word that can mostly be reached at that word time or just after it.
    Address open_address(std::uint64_t time);

private:
    Address notable_address();
    Address operand_address(const Opcode& opcode, std::uint64_t time);
    Address block_address(std::uint64_t time);
    Address n_for(const Intent& intent, std::uint64_t time);
    Word before_modification(Fields fields) const;

    Random& random_;
    Operands operands_;
    const Rehearsal& rehearsal_;
    std::array<std::uint8_t, track_words> place_in_sector_{};
};

} // namespace oddcore::odra
