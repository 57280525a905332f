#pragma once

#include "oddcore/isa/odra/opcodes.hpp"
#include "oddcore/random/bins.hpp"
#include "oddcore/systemc/odra/state.hpp"

#include <set>

namespace oddcore::odra {

/// Operation × operand class × outcome. Which of them can occur is found by sorting a table of
/// values from the ends and the middle of each class, and owes nothing to the random programs.
class FixedPointBins {
public:
    /// It declares nothing that only the excluded opcodes could reach.
    explicit FixedPointBins(Bins& bins, const std::set<std::size_t>& excluded = {});

    /// `x` is as Replay::operand() gives it. Other than fixed-point arithmetic is passed over.
    void sort(const Fields& instruction, const Registers& before, Word x);

private:
    void declare(const Opcode& opcode);
    void note_lone_bit(std::size_t role, Word word);

    void sort_sum(const Opcode& opcode, Registers registers, Word x);
    void sort_quotient(Registers registers);
    void sort_counted(const Fields& instruction, Registers registers);

    bool declaring_ = true;
    BinCross outcomes_, operands_, quotients_, counts_, omegas_, lone_bits_;
};

} // namespace oddcore::odra
