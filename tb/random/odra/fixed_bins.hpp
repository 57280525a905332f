#pragma once

#include "oddcore/isa/odra/opcodes.hpp"
#include "oddcore/systemc/odra/state.hpp"
#include "oddcore/tb/random/odra/crosses.hpp"

namespace oddcore::odra {

/// Operation × operand class × outcome. Which of them can occur is found by sorting a table of
/// values from the ends and the middle of each class, and owes nothing to the random programs.
class FixedBins {
public:
    explicit FixedBins(Bins& bins);

    /// `x` is as Replay::operand() gives it. Other than fixed-point arithmetic is passed over.
    void sort(Bins& bins, const Fields& instruction, const Registers& before, Word x);

private:
    void declare(Bins& bins, const Opcode& opcode);
    void note_lone_bit(Bins& bins, std::size_t role, Word word);

    void sort_sum(Bins& bins, const Opcode& opcode, Registers registers, Word x);
    void sort_quotient(Bins& bins, Registers registers);
    void sort_counted(Bins& bins, const Fields& instruction, Registers registers);

    bool declaring_ = true;
    Cross outcomes_, operands_, quotients_, counts_, omegas_, lone_bits_;
};

} // namespace oddcore::odra
