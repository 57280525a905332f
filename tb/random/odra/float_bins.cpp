#include "oddcore/random/odra/float_bins.hpp"

#include "oddcore/random/odra/operands.hpp"
#include "oddcore/systemc/odra/fixed_point.hpp"
#include "oddcore/systemc/odra/floating_point.hpp"

#include <bit>

namespace oddcore::odra {
namespace {

constexpr Ranges<7> exponent_ranges{{-166, -65, -64, -63, 63, 64, 65}};
constexpr Ranges<5> cancelled_ranges{{0, 1, 2, 8, 24}};
constexpr int widest_alignment = 40;

Axis fraction_classes(const std::string& name) {
    return {name + " 0",
            name + " -1",
            name + " positive",
            name + " negative",
            name + " positive and unnormalised",
            name + " negative and unnormalised"};
}

std::size_t fraction_class(Word fraction) {
    if (fraction == 0 || fraction == least_word) {
        return fraction == 0 ? 0 : 1;
    }
    return (fits_word(LongValue{2} * signed_value(fraction)) ? 4 : 2) + fraction / least_word;
}

Axis float_operations() {
    return {"", "AC=y", "", "AC+y", "AC-y", "y-AC", "AC*y", "AC/y"};
}

Axis exponent_outcomes() {
    Axis axis = exponent_ranges.axis("result's");
    axis.insert(axis.end(), {"zero result", "zero divisor"});
    return axis;
}

} // namespace

FloatingPointBins::FloatingPointBins(Bins& bins, const std::set<std::size_t>& excluded)
    : fractions_(bins, "fractions {}, {}, {}",
                 {float_operations(), fraction_classes("AC"), fraction_classes("y")},
                 BinCross::none),
      exponents_(bins, "exponent {}, {}, {}",
                 {float_operations(), {"BON", "BO", "BN", "no option"}, exponent_outcomes()},
                 BinCross::none),
      alignments_(
          bins, "alignment {}, {}",
          {float_operations(), numbered("y's exponent {:+}", -widest_alignment, widest_alignment)},
          BinCross::none),
      normalisations_(bins, "normalisation {}", {numbered("by {}", 0, fraction_bits)},
                      BinCross::none),
      cancellations_(bins, "cancellation {}, {}",
                     {float_operations(), cancelled_ranges.axis("places")}, BinCross::none),
      roundings_(bins, "rounding {}, {}",
                 {float_operations(), numbered("bits 31 and 32 {:02b}", 0, 3)}, BinCross::none),
      lone_bits_(bins, "lone-bit float addend, {}", {numbered("bit {}", 0, 31)}, BinCross::none) {
    for (const Opcode& opcode : opcodes()) {
        // A register holds nothing that a word cannot.
        const bool is_used =
            !excluded.contains(opcode.tpg) || !excluded.contains(opcode.tpg + 040U);
        if (opcode.form == Form::floating && opcode.operand == Operand::memory && is_used) {
            declare(opcode);
        }
    }
    const auto adds = [](const auto& at) { return at[0] >= 3 && at[0] <= 5; };
    alignments_.declare_all(adds);
    cancellations_.declare_all(adds);
    normalisations_.declare_all();
    roundings_.declare_all([](const auto& at) { return at[0] >= 3; });
    lone_bits_.declare_all();
    declaring_ = false;
}

void FloatingPointBins::declare(const Opcode& opcode) {
    const std::array<std::int64_t, 9> fractions{
        0, -unit, unit / 2, unit - 128, -unit + 128, unit / 4, -unit / 2, 128, -128};
    const std::array exponents{-64, -63, -2, -1, 0, 1, 2, 63};
    for (const std::int64_t a : fractions) {
        for (const std::int64_t y : fractions) {
            for (const int c : exponents) {
                for (const int e : exponents) {
                    sort(opcode, {.a = to_word(a), .exponent = static_cast<std::uint8_t>(c & 0177)},
                         to_word(y + (e & 0177)));
                }
            }
        }
    }
}

void FloatingPointBins::sort(const Opcode& opcode, Registers registers, Word y) {
    using enum FloatOperation;
    const unsigned t = opcode.tpg >> 6U;
    const unsigned options = opcode.tpg >> 3U & 3U;
    const auto operation = static_cast<FloatOperation>(t);
    const Word fraction = y & ~exponent_field;
    const int c = signed_exponent(registers.exponent);
    const int e = signed_exponent(y);
    fractions_.note(declaring_, {t, fraction_class(registers.a), fraction_class(fraction)});
    if (operation == divide && fraction == 0) {
        exponents_.note(declaring_, {t, options, exponent_ranges.least.size() + 1});
        return;
    }

    // With the exponents moved near 0 nothing leaves the range, so the true one can be seen.
    const bool adds = operation != load && operation != multiply && operation != divide;
    const bool aligns = adds && fraction != 0 && registers.a != 0;
    const int moved = aligns                  ? std::max(c, e)
                      : operation == multiply ? c + e
                      : operation == divide   ? c - e
                      : adds && fraction == 0 ? c
                                              : e;
    const auto calculate = [&](unsigned p) {
        const auto near_zero = [&](int exponent) {
            return static_cast<std::uint8_t>(aligns ? std::max(exponent - moved, -64) & 0177 : 0);
        };
        Registers result{.a = registers.a, .exponent = near_zero(c)};
        calculate_float(result, operation, p, fraction | near_zero(e));
        return result;
    };
    const Registers raw = calculate(0);
    const Registers unrounded = calculate(options % 2);
    if (raw.a == 0) {
        exponents_.note(declaring_, {t, options, exponent_ranges.least.size()});
        return;
    }
    exponents_.note(declaring_,
                    {t, options, exponent_ranges.of(moved + signed_exponent(unrounded.exponent))});
    const int places = signed_exponent(raw.exponent) - signed_exponent(unrounded.exponent);
    if (options % 2 == 1) {
        normalisations_.note(declaring_, {static_cast<std::size_t>(places)});
    }
    if (options >= 2) {
        roundings_.note(declaring_, {t, unrounded.a >> 6U & 3U});
    }
    if (!aligns) {
        return;
    }
    const int distance = std::clamp(e - c, -widest_alignment, widest_alignment);
    alignments_.note(declaring_, {t, static_cast<std::size_t>(distance + widest_alignment)});
    if (std::has_single_bit(fraction)) {
        lone_bits_.note(declaring_, {word_bits - std::bit_width(fraction)});
    }
    if (options % 2 == 1 && fraction_class(registers.a) < 4 && fraction_class(fraction) < 4) {
        cancellations_.note(declaring_, {t, cancelled_ranges.of(places)});
    }
}

} // namespace oddcore::odra
