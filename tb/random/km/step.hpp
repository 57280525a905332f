#pragma once

#include "oddcore/isa/km/retire.hpp"
#include "oddcore/random/km/source_writer.hpp"
#include "oddcore/systemc/km/state.hpp"

namespace oddcore::km {

/// One instruction's execution, with what its records leave out: the values that it started from.
struct Step {
    State before;
    Instruction instruction;  ///< Its form is null if the opcode is unknown.
    std::string console;      ///< The bytes sent or consumed.
    std::uint32_t stored = 0; ///< How many of those INPS stored.
    Retire record;            ///< The last.

    /// Whether it was fetched whole and is valid. The rest is only for such steps.
    bool is_well_formed() const {
        return record.fault != FaultCode::unknown_opcode &&
               record.fault != FaultCode::bad_register && record.fault != FaultCode::outside_code;
    }
    const Form& form() const { return *instruction.form; }
    Op operation() const { return form().operation; }
    std::uint32_t first_operand() const { return before.registers.at(instruction.registers[0]); }
    std::uint32_t last_operand() const;

    Space space() const;
    /// Where a word is read or written.
    std::optional<std::uint32_t> read_address() const;
    std::optional<std::uint32_t> write_address() const;
};

/// Gathers the records of a run, from reset on, into steps.
class StepReader {
public:
    /// The step that this record ends, or null. It is valid until the next call.
    const Step* take(const Retire& record);

private:
    Step step_;
};

} // namespace oddcore::km
