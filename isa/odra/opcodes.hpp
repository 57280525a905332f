#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace oddcore::odra {

inline constexpr unsigned opcode_count = 512;

enum class Form : std::uint8_t {
    undefined, ///< Acts as `nothing`.
    nothing,
    sum,
    multiply,
    divide,
    shift,
    long_divide,
    input,
    output,
    read_keys,
    round,
    stop,
    drum_to_ferrite,
    ferrite_to_drum,
    jump_on_condition,
    jump_if_not_ready,
    jump_on_count,
    call,
    floating,
};

/// What an instruction works on.
enum class Operand : std::uint8_t {
    none,
    zero,
    memory,     ///< The cell at N.
    b_register, ///< The register that the B field names.
    immediate,  ///< N itself.
    count,      ///< N, as a number of places or steps.
    address,    ///< N, as the target of a jump or the start of a transfer.
};

/// Where a result goes, apart from the accumulator.
enum class Destination : std::uint8_t { none, memory, b_register, instruction_register };

/// What a machine must have. On any other the opcode is undefined.
enum class Needs : std::uint8_t { nothing, ferrite, umcs };

struct Opcode {
    std::uint16_t tpg = 0;
    Form form = Form::undefined;
    /// As AsmC writes it, with `n` for the N field and `Bb` for the register in the B field. These
    /// are its only small letters. Empty if the opcode is undefined.
    std::string notation;
    Operand operand = Operand::none;
    Destination destination = Destination::none;
    Needs needs = Needs::nothing;
    bool pao = false; ///< It reads the cell that it would write, and so does not write it.
    bool bon = false; ///< It neither rounds nor normalizes, though its code asks for that.

    bool shows_n() const { return notation.find('n') != std::string::npos; }
    bool shows_b() const { return notation.find("Bb") != std::string::npos; }
};

/// Indexed by TPG.
std::span<const Opcode, opcode_count> opcodes();

/// Null if no opcode has exactly this notation.
const Opcode* opcode_written(std::string_view notation);

} // namespace oddcore::odra
