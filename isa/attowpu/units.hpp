#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string_view>

namespace oddcore::attowpu {

/// An attoinstruction is one of these in its top two bits, and a wire in the other six.
enum class Action : std::uint8_t { clear, set, invert, halt };

constexpr Action action_of(std::uint8_t instruction) {
    return static_cast<Action>(instruction >> 6U);
}

constexpr unsigned wire_of(std::uint8_t instruction) {
    return instruction & 63U;
}

/// The wires after an instruction. Wire 0 is the most significant bit.
constexpr std::uint64_t apply(std::uint8_t instruction, std::uint64_t wires) {
    const std::uint64_t bit = std::uint64_t{1} << (63 - wire_of(instruction));
    switch (action_of(instruction)) {
    case Action::clear: return wires & ~bit;
    case Action::set: return wires | bit;
    case Action::invert: return wires ^ bit;
    default: return wires;
    }
}

/// A run of neighbouring wires, the most significant first.
struct WireGroup {
    std::string_view name;
    unsigned first;
    unsigned count;

    constexpr unsigned shift() const { return 64 - first - count; }
    constexpr std::uint64_t mask() const { return ((std::uint64_t{1} << count) - 1) << shift(); }
    constexpr std::uint32_t read(std::uint64_t wires) const {
        return static_cast<std::uint32_t>((wires & mask()) >> shift());
    }
};

inline constexpr WireGroup address_bus{"ADDR", 0, 8};
inline constexpr WireGroup control_bus{"CTRL", 8, 8};
inline constexpr WireGroup data_bus{"DATA", 16, 32};
inline constexpr WireGroup jump_bus{"AJMP", 48, 16};
inline constexpr std::array buses{address_bus, control_bus, data_bus, jump_bus};

inline constexpr WireGroup command_wires{"command", 8, 7};
inline constexpr WireGroup execution_bit{"execution bit", 15, 1};
inline constexpr WireGroup jump_wires{"jump target", 48, 15};
inline constexpr WireGroup jump_bit{"jump bit", 63, 1};

inline constexpr std::uint32_t max_attocode_bytes = 1U << 24U;

// clang-format off
enum UnitAddress : std::uint8_t {
    apc_unit, attocode_unit, temp_unit, registers_unit, alu_unit, out_unit, fpu_unit, memory_a_unit,
    memory_b_unit, queue_unit, leds_unit, text_unit, lcd_unit, input_unit, timers_unit, speaker_unit,
};

/// Each unit's commands, in the order of their codes.
namespace commands {
template <class... Names>
constexpr std::array<std::string_view, sizeof...(Names)> list(Names... names) { return {names...}; }

inline constexpr auto apc = list("STOP", "APC_W", "APC_O", "APC_R");
inline constexpr auto attocode = list(
    "STOP", "AM_AD", "AM_OA", "AM_OD", "AM_WR", "AM_WN", "AM_WP", "AM_NX", "AM_PR");
inline constexpr auto temp = list(
    "STOP", "TMP_WRM", "TMP_ODM", "TMP_WR", "TMP_OD", "TMP_WM", "TMP_OM", "TMP_ME",
    "TMP_MD", "TMP_CLR", "TMP_FLL");
inline constexpr auto registers = list(
    "STOP", "RG_AD", "RG_AO", "RG_ODM", "RG_WRM", "RG_WNM", "RG_WPM", "RG_NX",
    "RG_PR", "RG_WM", "RG_OM", "RG_ME", "RG_MD", "RG_OD", "RG_WR", "RG_WN",
    "RG_WP", "RG_RES");
inline constexpr auto alu = list(
    "ZERO", "ADD", "SUB", "MULL", "MULH", "DIV", "REM", "CR",
    "BO", "SADD", "SSUB", "SMULL", "SMULH", "SDIV", "SREM", "SCR",
    "SBO", "ANDB", "ORB", "NOTB", "XORB", "RL", "RR", "ANDL",
    "ORL", "NOTL", "XORL", "SL", "SR", "NAND", "NOR", "BOOL",
    "MAX", "MAXN", "MIN", "MINN", "SMAX", "SMAXN", "SMIN", "SMINN",
    "EQL", "ZSET", "NZSET");
inline constexpr auto out = list("STOP", "OUT_D");
inline constexpr auto fpu = list(
    "ZERO", "FADD", "FSUB", "FMUL", "FDIV", "FSIN", "FTAN", "FEXP",
    "FSQRT", "FLOG2", "FLOG10", "FLN", "FISINF", "FTOINT", "FTOFLT", "FMAX",
    "FMAXN", "FMIN", "FMINN", "FABS", "FPOW");
inline constexpr auto memory = list(
    "STOP", "M_WRL", "M_OAL", "M_OD", "M_WR", "M_WN", "M_WP", "M_NX",
    "M_PR", "M_WRH", "M_OAH", "M_SZ", "M_CL", "M_32", "M_24", "M_16",
    "M_8", "M_OCL");
inline constexpr auto queue = list(
    "STOP", "SQ_AD", "SQ_OA", "SQ_ODM", "SQ_WRM", "SQ_NX", "SQ_PR", "SQ_OD",
    "SQ_WR", "SQ_ME", "SQ_MD", "SQ_O", "SQ_I", "SQ_CD", "SQ_FL", "SQ_R",
    "SQ_S");
inline constexpr auto leds = list("LED_R0", "LED_R1", "LED_R2", "LED_R3");
inline constexpr auto text = list(
    "STOP", "TX_ADR", "TX_WR", "TX_WN", "TX_NX", "TX_PR", "TX_OA", "TX_OD",
    "TX_R", "TX_CLR");
inline constexpr auto lcd = list(
    "STOP", "LCD_AD", "LCD_WR", "LCD_WN", "LCD_NX", "LCD_PR", "LCD_AO", "LCD_DO",
    "LCD_R", "LCD_CLR", "LCD_SB", "LCD_DB", "LCD_BS");
inline constexpr auto input = list(
    "STOP", "IN_DO", "IN_R0", "IN_R1", "IN_R2", "IN_R3", "IN_RN", "IN_SN",
    "IN_RK", "IN_SK");
inline constexpr auto timers = list(
    "STOP", "TI_DO", "TI_TR0", "TI_TR1", "TI_TR2", "TI_TR3", "TI_TS0", "TI_TS1",
    "TI_TS2", "TI_TS3", "TI_TF0", "TI_TF1", "TI_TF2", "TI_TF3", "TI_AF0", "TI_AF1",
    "TI_AF2", "TI_AF3", "TI_OC0", "TI_OC1", "TI_OC2", "TI_OC3", "TI_OV0", "TI_OV1",
    "TI_OV2", "TI_OV3", "TI_ORT");
} // namespace commands
// clang-format on

struct UnitKind {
    std::string_view name;
    unsigned code_bits; ///< It ignores the command wires above these.
    std::span<const std::string_view> commands;
    bool optional = true;

    constexpr std::uint8_t code_in(std::uint32_t wires) const {
        return static_cast<std::uint8_t>(wires & ((1U << code_bits) - 1));
    }
    /// Empty for a code that has no name.
    constexpr std::string_view command_name(std::uint8_t code) const {
        return code < commands.size() ? commands[code] : "";
    }
};

/// By address. The speaker's one command has no name.
inline constexpr std::array<UnitKind, 16> unit_kinds{{
    {"apc", 2, commands::apc, false},
    {"attocode", 4, commands::attocode, false},
    {"temp", 4, commands::temp, false},
    {"registers", 5, commands::registers},
    {"alu", 6, commands::alu},
    {"out", 1, commands::out, false},
    {"fpu", 5, commands::fpu},
    {"memory_a", 5, commands::memory},
    {"memory_b", 5, commands::memory},
    {"queue", 5, commands::queue},
    {"leds", 2, commands::leds},
    {"text", 4, commands::text},
    {"lcd", 4, commands::lcd},
    {"input", 4, commands::input},
    {"timers", 5, commands::timers},
    {"speaker", 0, {}},
}};

/// A command's code, for use as a case label. An unknown name does not compile.
consteval std::uint8_t code_of(std::string_view name) {
    for (const UnitKind& kind : unit_kinds) {
        for (std::size_t code = 0; code < kind.commands.size(); ++code) {
            if (kind.commands[code] == name) {
                return static_cast<std::uint8_t>(code);
            }
        }
    }
    throw std::invalid_argument("there is no such command");
}

} // namespace oddcore::attowpu
