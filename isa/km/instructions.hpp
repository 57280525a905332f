#pragma once

#include "oddcore/isa/image.hpp"

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace oddcore::km {

/// Registers by their code in an instruction. No register has the code 0.
inline constexpr std::array<std::string_view, 7> register_names{"none", "A", "B", "C",
                                                                "D",    "S", "SP"};
inline constexpr std::uint8_t destination_index = 4;
inline constexpr std::uint8_t source_index = 5;
inline constexpr std::uint8_t stack_pointer = 6;

constexpr bool is_register(std::uint8_t code) {
    return code >= 1 && code < register_names.size();
}

std::optional<std::uint8_t> register_named(std::string_view name);

// clang-format off
enum class Operation : std::uint8_t {
    halt, nop, mov, movsd, load, stor, push, pop,
    add, sub, mul, div, inc, dec, bit_and, bit_or, bit_xor, bit_not, shl, shr, cmp,
    jmp, je, jne, jg, jge, jng, jl, jle, jnl, call, ret,
    outd, outc, outs, inpd, inpc, inps,
};
// clang-format on

/// What the 32 bits after an instruction's register bytes stand for.
enum class Immediate : std::uint8_t { none, value, data_address, code_address, displacement };

/// One row of the opcode table. The bytes are the opcode, the registers, then the immediate.
struct Form {
    std::string_view mnemonic;
    std::uint8_t opcode;
    Operation operation;
    std::uint8_t registers;
    Immediate immediate = Immediate::none;

    constexpr bool has_immediate() const { return immediate != Immediate::none; }
    constexpr std::uint32_t size() const { return 1U + registers + (has_immediate() ? 4U : 0U); }
};

inline constexpr std::uint8_t halt_opcode = 0;
inline constexpr std::size_t longest_instruction = 6;

std::span<const Form> forms();

/// Null for an unknown opcode.
const Form* form_of(std::uint8_t opcode);

struct Instruction {
    const Form* form = nullptr;
    std::array<std::uint8_t, 2> registers{};
    std::uint32_t immediate = 0;

    bool has_valid_registers() const {
        return (form->registers < 1 || is_register(registers[0])) &&
               (form->registers < 2 || is_register(registers[1]));
    }
};

/// `word` holds the instruction's bytes, with the opcode in its low 8 bits.
inline Instruction decode(const Form& form, std::uint64_t word) {
    Instruction instruction{&form};
    for (unsigned i = 0; i < form.registers; ++i) {
        word >>= 8U;
        instruction.registers[i] = static_cast<std::uint8_t>(word);
    }
    instruction.immediate = form.has_immediate() ? static_cast<std::uint32_t>(word >> 8U) : 0;
    return instruction;
}

void encode(const Instruction& instruction, Bytes& code);

/// KM is little-endian. These handle up to 8 bytes.
inline std::uint64_t read_little_endian(ByteSpan bytes) {
    std::uint64_t word = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        word |= std::uint64_t{bytes[i]} << (8 * i);
    }
    return word;
}

inline void write_little_endian(std::span<std::uint8_t> bytes, std::uint64_t word) {
    for (std::uint8_t& byte : bytes) {
        byte = static_cast<std::uint8_t>(word);
        word >>= 8U;
    }
}

} // namespace oddcore::km
