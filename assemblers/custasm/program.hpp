#pragma once

#include "oddcore/assemblers/custasm/instruction_set.hpp"

#include <deque>

namespace oddcore::custasm {

/// The settings that shape a statement's bits.
struct Format {
    std::uint32_t atomic_size = 8;
    bool little_endian = false;
    bool bit_addresses = false;
    bool pads_chunks = true;
    bool pads_instructions = true;
};

struct Statement {
    enum class Kind : std::uint8_t { instruction, chunk, binary };

    Span span;
    Kind kind = Kind::chunk;
    Format format;
    std::uint32_t operand = 0; ///< The index of its first value, or of its binary file.
    std::uint32_t signature = 0;
    std::uint16_t overloads = 0; ///< How many were defined before it.
    std::uint16_t chosen = 0;
};

/// A source once it is parsed.
struct Program {
    explicit Program(Context& context)
        : expressions(context), instructions(context, expressions),
          evaluator(context, expressions, addresses) {}

    Expressions expressions;
    InstructionSet instructions;
    std::deque<Statement> statements;
    std::deque<Expression> values; ///< The chunks and arguments of all statements.
    std::vector<ByteSpan> binaries;
    Addresses addresses;
    Evaluator evaluator;

    Place place_of(std::size_t statement) const {
        return {statement, statements[statement].format.bit_addresses};
    }

    const Definition& definition_of(const Statement& statement) const {
        return instructions.signature(statement.signature).overloads[statement.chosen];
    }

    /// With its padding.
    std::int64_t bits_of(const Statement& statement) const {
        const Format& format = statement.format;
        if (statement.kind == Statement::Kind::binary) {
            return 8 * static_cast<std::int64_t>(binaries[statement.operand].size());
        }
        const bool is_chunk = statement.kind == Statement::Kind::chunk;
        const std::int64_t bits = is_chunk ? values[statement.operand].width(format.bit_addresses)
                                           : definition_of(statement).bits(format.bit_addresses);
        return (is_chunk ? format.pads_chunks : format.pads_instructions) ? (bits + 7) / 8 * 8
                                                                          : bits;
    }

    /// Whether an instruction's arguments depend on addresses.
    bool arguments_move(const Statement& statement) const {
        bool moves = instructions.signature(statement.signature).overrides_use_addresses;
        for (std::size_t i = 0; i < definition_of(statement).parameters.size(); ++i) {
            moves = moves || values[statement.operand + i].has_address();
        }
        return moves;
    }
};

} // namespace oddcore::custasm
