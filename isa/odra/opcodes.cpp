#include "oddcore/isa/odra/opcodes.hpp"

#include <fmt/format.h>

#include <array>
#include <unordered_map>

namespace oddcore::odra {
namespace {

/// The three octal digits of an opcode.
struct Triads {
    unsigned t, p, g;
};

struct Source {
    Operand operand;
    std::string_view notation;
};

// In groups 0 to 5, the low two bits of P choose the operand, and its top bit loads A.
constexpr std::array<Source, 4> sources{{{Operand::zero, "0"},
                                         {Operand::memory, "[n]"},
                                         {Operand::b_register, "Bb"},
                                         {Operand::immediate, "(n)"}}};

std::string adder_notation(Triads code, std::string_view operand) {
    constexpr std::array<std::string_view, 8> operations{"{}",   "-{}",  "|{}|", "A-{}",
                                                         "A+{}", "{}-A", "A&{}", "A^{}"};
    return (code.p >= 4 ? "A=" : "") + fmt::format(fmt::runtime(operations.at(code.t)), operand);
}

Opcode sum(Triads code) {
    constexpr std::array<std::string_view, 4> destinations{"", "[n]=", "Bb=", "R="};
    const Source& source = sources.at(code.p % 4);
    const auto destination = static_cast<Destination>(code.g);
    return {.form = Form::sum,
            .notation =
                std::string(destinations.at(code.g)) + adder_notation(code, source.notation),
            .operand = source.operand,
            .destination = destination,
            .pao = destination == Destination::memory && source.operand == Operand::memory};
}

Opcode product_or_quotient(Triads code) {
    const Source& source = sources.at(code.p % 4);
    return {.form = code.g == 4 ? Form::multiply : Form::divide,
            .notation = fmt::format("M={}, {}, {}", source.notation, adder_notation(code, "M"),
                                    code.g == 4 ? "AM=A*M" : "A=A/M"),
            .operand = source.operand};
}

Opcode floating(Triads code) {
    constexpr std::array<std::string_view, 8> operations{
        "", "AC={}", "{}=AC", "AC=AC+{}", "AC=AC-{}", "AC={}-AC", "AC=AC*{}", "AC=AC/{}"};
    constexpr std::array<std::string_view, 4> options{", BON", ", BO", ", BN", ""};
    if (code.t == 0) {
        return {};
    }
    const bool in_register = code.p >= 4;
    Opcode opcode{.form = Form::floating,
                  .notation =
                      fmt::format(fmt::runtime(operations.at(code.t)), in_register ? "Bb" : "[n]") +
                      std::string(options.at(code.p % 4))};
    if (code.t == 2) {
        opcode.destination = in_register ? Destination::b_register : Destination::memory;
        opcode.bon = code.p % 4 != 0;
    } else {
        opcode.operand = in_register ? Operand::b_register : Operand::memory;
    }
    return opcode;
}

/// Group 6 follows no pattern.
Opcode other(unsigned tpg) {
    using enum Form;
    static const auto listed = std::to_array<Opcode>({
        {0016, shift, "LL n", Operand::count},
        {0116, shift, "LP n", Operand::count},
        {0216, shift, "AL n", Operand::count},
        {0316, shift, "AP n", Operand::count},
        {0416, shift, "CP n", Operand::count},
        {0516, shift, "ALD n", Operand::count},
        {0616, shift, "APD n", Operand::count},
        {0716, long_divide, "DZD n", Operand::count},
        {0026, input, "WE 0, n"},
        {0126, input, "WE 1, n"},
        {0226, input, "WE 2, n"},
        {0326, read_keys, "CZK n"},
        {0426, round, "OKR n"},
        {0526, output, "WY 5, n"},
        {0626, output, "WY 6, n"},
        {0726, stop, "STOP n"},
        {0136, drum_to_ferrite, "BF 61, Bb, n", Operand::address, {}, Needs::ferrite},
        {0236, drum_to_ferrite, "BF 62, Bb, n", Operand::address, {}, Needs::ferrite},
        {0336, ferrite_to_drum, "FB 61, Bb, n", Operand::address, {}, Needs::ferrite},
        {0436, ferrite_to_drum, "FB 62, Bb, n", Operand::address, {}, Needs::ferrite},
        {0046, jump_on_condition, "SKZ n", Operand::address},
        {0146, jump_on_condition, "SKU n", Operand::address},
        {0246, jump_on_condition, "SKD n", Operand::address},
        {0346, jump_on_condition, "SKV n", Operand::address},
        {0446, jump_if_not_ready, "SKBG Bb, n", Operand::address, {}, Needs::umcs},
        {0546, jump_on_count, "SKLC Bb--, n", Operand::address, Destination::b_register},
        {0646, jump_on_count, "SKLC Bb++, n", Operand::address, Destination::b_register},
        {0746, call, "SKS n", Operand::address, Destination::memory},
        {0066, input, "WE 8, n", {}, {}, Needs::umcs},
        {0266, input, "WE 10, n", {}, {}, Needs::umcs},
        {0566, output, "WY 13, n", {}, {}, Needs::umcs},
        {0766, nothing, "NIC n"},
    });
    for (const Opcode& opcode : listed) {
        if (opcode.tpg == tpg) {
            return opcode;
        }
    }
    return {};
}

Opcode describe(unsigned tpg) {
    const Triads code{tpg / 64, tpg / 8 % 8, tpg % 8};
    switch (code.g) {
    case 4:
    case 5: return product_or_quotient(code);
    case 6: return other(tpg);
    case 7: return floating(code);
    default: return sum(code);
    }
}

} // namespace

std::span<const Opcode, opcode_count> opcodes() {
    static const auto table = [] {
        std::array<Opcode, opcode_count> all;
        for (unsigned tpg = 0; tpg < opcode_count; ++tpg) {
            all.at(tpg) = describe(tpg);
            all.at(tpg).tpg = static_cast<std::uint16_t>(tpg);
        }
        return all;
    }();
    return table;
}

const Opcode* opcode_written(std::string_view notation) {
    static const auto index = [] {
        std::unordered_map<std::string_view, const Opcode*> by_notation;
        for (const Opcode& opcode : opcodes()) {
            if (opcode.form != Form::undefined) {
                by_notation.emplace(opcode.notation, &opcode);
            }
        }
        return by_notation;
    }();
    const auto found = index.find(notation);
    return found != index.end() ? found->second : nullptr;
}

} // namespace oddcore::odra
