#pragma once

#include "oddcore/random/attowpu/line_writer.hpp"
#include "oddcore/random/attowpu/plan.hpp"

namespace oddcore::attowpu {

/// Writes a command that stores what is on the data bus, if any is not excluded.
void store_bus(LineWriter& writer, const std::set<std::size_t>& excluded);

/// Writes single commands with operands that suit them, and keeps them from derailing the program.
class CommandMaker {
public:
    CommandMaker(Random& random, const Plan& plan, LineWriter& writer);

    /// Any code, named or not, that is allowed. If the subset leaves the unit none, it is another
    /// unit's, or in the end one that is not allowed.
    Operation any_operation(unsigned unit);
    /// False if it would leave the subset, jump, overwrite code still to run, cost too much or
    /// spoil a marathon.
    bool allows(Operation operation) const;
    /// To be told of each command that is written without run().
    void note(Operation operation);

    /// These three write nothing for a jump, or a command outside the subset. This one takes DATA
    /// as it stands.
    void run(Operation operation);
    void run(Operation operation, std::uint32_t data);
    /// With an operand that suits it, or with the bus open to an output.
    void exercise(Operation operation);

    /// The one jump that needs no target.
    void restart();

    /// Turns off all outputs that the subset can, so that the next DATA arrives whole.
    void release_bus();
    /// Until the next AM_AD of exercise(), a write to the attocode could hit the program.
    void forget_attocode_address() { attocode_is_aimed_ = false; }

    /// Outputs then stay on, and change the operands.
    bool crowded = false;

private:
    void write(Operation operation);
    void show_out();
    Operation any_in_subset(unsigned unit);
    bool is_in_subset(Operation operation) const;
    void calculate(Operation operation);
    std::uint32_t operand_for(Operation operation);
    std::uint32_t cell_address(std::uint32_t cells, unsigned bits);
    std::uint32_t harmless_attocode_address();

    Random& random_;
    const Plan& plan_;
    LineWriter& writer_;
    unsigned lcd_clears_left_;
    bool attocode_is_aimed_ = false;
    /// Addresses come from these, so that reads find what was written.
    std::array<std::uint32_t, 4> favourite_cells_{};
};

} // namespace oddcore::attowpu
