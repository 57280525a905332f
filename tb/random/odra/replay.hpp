#pragma once

#include "oddcore/isa/odra/opcodes.hpp"
#include "oddcore/systemc/odra/state.hpp"

#include <vector>

namespace oddcore::odra {

/// The registers and the memory between two records, worked out from the records so far.
class Replay {
public:
    Replay() = default;
    explicit Replay(const Image& image);

    void apply(const Retire& record);

    const Registers& registers() const { return registers_; }
    Word word_at(Place place) const { return memory_.at(place); }
    bool was_written(Place place) const { return written_.at(place); }
    /// As an operand.
    Word b_register(std::uint8_t b) const;
    /// The x or y of an instruction that is about to run. For a shift or DZD, M.
    Word operand(const Fields& instruction) const;

private:
    Registers registers_;
    std::vector<Word> memory_ = std::vector<Word>(memory_words + ferrite_words);
    std::vector<bool> written_ = std::vector<bool>(memory_words + ferrite_words);
};

/// The word that a record of BF or FB copies.
Place block_source(const Retire& record);

} // namespace oddcore::odra
