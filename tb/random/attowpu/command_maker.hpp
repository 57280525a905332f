#pragma once

#include "oddcore/random/attowpu/line_writer.hpp"
#include "oddcore/random/attowpu/plan.hpp"

namespace oddcore::attowpu {

/// Writes single commands with operands that suit them, and keeps them from derailing the program.
class CommandMaker {
public:
    CommandMaker(Random& random, const Plan& plan, LineWriter& writer);

    /// Any code, named or not, that is allowed.
    Operation any_operation(unsigned unit);
    /// False if it would jump, overwrite code still to run, cost too much or spoil a marathon.
    bool allows(Operation operation) const;
    /// To be told of each command that is written without run().
    void note(Operation operation);

    /// With DATA as it stands.
    void run(Operation operation);
    void run(Operation operation, std::uint32_t data);
    /// With an operand that suits it, or with the bus open to an output.
    void exercise(Operation operation);

    /// Turns off all outputs, so that the next DATA arrives whole.
    void release_bus();
    /// Until the next AM_AD of exercise(), a write to the attocode could hit the program.
    void forget_attocode_address() { attocode_is_aimed_ = false; }

    /// Outputs then stay on, and change the operands.
    bool crowded = false;

private:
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
