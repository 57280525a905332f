#pragma once

#include "oddcore/isa/odra/opcodes.hpp"
#include "oddcore/isa/odra/word.hpp"
#include "oddcore/run/program.hpp"

#include <vector>

// What the source says about each word of memory.

namespace oddcore::drum::optimize {

using odra::Address;

enum class Kind : std::uint8_t {
    empty, ///< The tape does not load it.
    instruction,
    data,
    foreign, ///< From WDANE, so it may be either.
};

struct Cell {
    Kind kind = Kind::empty;
    odra::Word word = 0;
    Span span;
    bool is_alone = false;   ///< Its statement gave no other word.
    bool in_segment = false; ///< NAF has it load here and run elsewhere, or the reverse.
    /// The image cannot tell an address from a number. These say that the text may give one.
    bool names_operand = false;
    bool names_next = false;
    bool is_sksb = false;
    /// The labels from which N, or a constant, and K were computed. With an index added, `T-10`
    /// leads into the table at T, wherever the address itself points.
    std::vector<Address> operand_labels;
    std::vector<Address> next_labels;
};

/// Indexed by address.
using Cells = std::vector<Cell>;

Cells read_cells(const Program& program);

inline const odra::Opcode& opcode_of(unsigned tpg) {
    return odra::opcodes()[tpg % odra::opcode_count];
}

inline bool writes_cell(const odra::Opcode& opcode) {
    return opcode.destination == odra::Destination::memory && !opcode.pao;
}

inline bool uses_cell(const odra::Opcode& opcode) {
    return opcode.operand == odra::Operand::memory || writes_cell(opcode);
}

inline bool is_jump(const odra::Opcode& opcode) {
    return opcode.form == odra::Form::jump_on_condition ||
           opcode.form == odra::Form::jump_if_not_ready || opcode.form == odra::Form::jump_on_count;
}

inline bool is_block_transfer(const odra::Opcode& opcode) {
    return opcode.form == odra::Form::drum_to_ferrite || opcode.form == odra::Form::ferrite_to_drum;
}

inline bool is_modified(const odra::Fields& fields) {
    return fields.z && fields.b != 0;
}

} // namespace oddcore::drum::optimize
