#pragma once

#include "oddcore/assemblers/asmc/expression.hpp"
#include "oddcore/isa/odra/opcodes.hpp"

#include <optional>
#include <vector>

namespace oddcore::asmc {

struct Instruction {
    const odra::Opcode* opcode = nullptr; ///< As written, before any `!`.
    odra::Fields fields;
    Value n, k;
    bool has_default_next = false;
};

/// Reads a machine instruction in any notation, to the end of the statement.
Instruction read_instruction(Statement& statement);

/// What has been read of an instruction so far.
struct Parts {
    const odra::Opcode* opcode = nullptr;
    std::optional<Argument> n;    ///< The instruction's own operand.
    std::optional<Argument> next; ///< Where it goes on.
    std::vector<Token> registers; ///< The B registers that it names as operands.
    bool is_swapped = false;      ///< Whether `n` goes into K, and `next` into N.
    bool is_raw = false;          ///< Whether it is written as `:TPG`.
    bool is_modified = false;     ///< Whether `:TPG` asks for modification with `+`.
};

// The notations that read like arithmetic, and those that start with a keyword or a colon.
void read_formula(Statement& statement, Parts& parts);
/// False, with nothing read, if the statement does not start with a mnemonic.
bool read_mnemonic(Statement& statement, Parts& parts);
void read_tpg(Statement& statement, Parts& parts);

} // namespace oddcore::asmc
