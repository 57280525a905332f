#include "oddcore/isa/km/instructions.hpp"

#include "oddcore/support/words.hpp"

namespace oddcore::km {
namespace {

using enum Operation;
using enum Immediate;

// clang-format off
constexpr auto table = std::to_array<Form>({
    {"HALT",  0x00, halt,    0},
    {"NOP",   0x90, nop,     0},
    {"MOV",   0x10, mov,     1, value},         {"MOV",  0x11, mov,     2},
    {"MOVSD", 0x12, movsd,   0},
    {"LOAD",  0x13, load,    1, data_address},  {"LOAD", 0x14, load,    2},
    {"STOR",  0x15, stor,    1, data_address},  {"STOR", 0x16, stor,    2},
    {"PUSH",  0x20, push,    1},
    {"POP",   0x21, pop,     1},
    {"ADD",   0x30, add,     1, value},         {"ADD",  0x31, add,     2},
    {"SUB",   0x32, sub,     1, value},         {"SUB",  0x33, sub,     2},
    {"MUL",   0x34, mul,     1, value},         {"MUL",  0x35, mul,     2},
    {"DIV",   0x36, div,     1, value},         {"DIV",  0x37, div,     2},
    {"INC",   0x38, inc,     1},
    {"DEC",   0x39, dec,     1},
    {"AND",   0x40, bit_and, 1, value},         {"AND",  0x41, bit_and, 2},
    {"OR",    0x42, bit_or,  1, value},         {"OR",   0x43, bit_or,  2},
    {"XOR",   0x44, bit_xor, 1, value},         {"XOR",  0x45, bit_xor, 2},
    {"NOT",   0x46, bit_not, 1},
    {"SHL",   0x50, shl,     1, value},         {"SHL",  0x51, shl,     2},
    {"SHR",   0x52, shr,     1, value},         {"SHR",  0x53, shr,     2},
    {"CMP",   0x60, cmp,     1, value},         {"CMP",  0x61, cmp,     2},
    {"JMP",   0x70, jmp,     0, code_address},  {"JMP",  0x71, jmp,     1},
    {"JE",    0x72, je,      0, displacement},
    {"JNE",   0x73, jne,     0, displacement},
    {"JG",    0x74, jg,      0, displacement},
    {"JGE",   0x75, jge,     0, displacement},
    {"JNG",   0x76, jng,     0, displacement},
    {"JL",    0x77, jl,      0, displacement},
    {"JLE",   0x78, jle,     0, displacement},
    {"JNL",   0x79, jnl,     0, displacement},
    {"CALL",  0x80, call,    0, code_address},  {"CALL", 0x81, call,    1},
    {"RET",   0x82, ret,     0},
    {"OUTD",  0xF0, outd,    1},
    {"OUTC",  0xF1, outc,    1},
    {"OUTS",  0xF2, outs,    1},
    {"INPD",  0xF3, inpd,    1},
    {"INPC",  0xF4, inpc,    1},
    {"INPS",  0xF5, inps,    1},
});
// clang-format on

constexpr std::array<const Form*, 256> by_opcode = [] {
    std::array<const Form*, 256> index{};
    for (const Form& form : table) {
        index[form.opcode] = &form;
    }
    return index;
}();

} // namespace

std::optional<std::uint8_t> register_named(std::string_view name) {
    for (std::uint8_t code = 1; is_register(code); ++code) {
        if (equal_ignoring_case(name, register_names[code])) {
            return code;
        }
    }
    return std::nullopt;
}

std::span<const Form> forms() {
    return table;
}

const Form* form_of(std::uint8_t opcode) {
    return by_opcode[opcode];
}

void encode(const Instruction& instruction, Bytes& code) {
    code.push_back(instruction.form->opcode);
    for (unsigned i = 0; i < instruction.form->registers; ++i) {
        code.push_back(instruction.registers[i]);
    }
    if (instruction.form->has_immediate()) {
        code.resize(code.size() + 4);
        write_little_endian(std::span(code).last(4), instruction.immediate);
    }
}

} // namespace oddcore::km
