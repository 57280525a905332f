#include "oddcore/random/odra/fixed_bins.hpp"

#include "oddcore/random/odra/operands.hpp"
#include "oddcore/systemc/odra/fixed_point.hpp"

#include <algorithm>
#include <bit>

namespace oddcore::odra {
namespace {

constexpr Ranges<17> count_ranges{{0, 1, 2, 4, 5, 6, 38, 39, 40, 43, 44, 63, 64, 76, 77, 78, 255}};

enum : std::size_t { lone_sum, lone_divisor, lone_shifted, lone_product };
enum : std::size_t { by_multiply = 8, by_divide, by_round };

Axis word_classes(const std::string& name) {
    return {name + " 0",        name + " 1",        name + " -1",      name + " least",
            name + " greatest", name + " positive", name + " negative"};
}

std::size_t word_class(Word word) {
    const std::size_t extreme = std::ranges::find(extreme_words, word) - extreme_words.begin();
    return extreme == extreme_words.size() && word > least_word ? extreme + 1 : extreme;
}

Axis flag_outcomes() {
    return {"positive", "negative", "zero", "overflow", "zero divisor"};
}
constexpr std::size_t zero_divisor = 4;

std::size_t flag_outcome(const Registers& registers) {
    return registers.has(flag_v) ? 3 : registers.flags & (flag_u | flag_z);
}

Axis counted_operations() {
    return {"LL", "LP", "AL", "AP", "CP", "ALD", "APD", "DZD"};
}

/// Each with its negative.
std::vector<Word> sample_words() {
    std::vector<Word> words{0, least_word};
    for (const std::int64_t value :
         {std::int64_t{1}, std::int64_t{2}, std::int64_t{3}, std::int64_t{1} << 17, unit / 4,
          unit / 3, unit / 2, unit / 2 + 1, unit / 7 * 5, unit - 128, unit - 2, unit - 1}) {
        words.insert(words.end(), {to_word(value), to_word(-value)});
    }
    return words;
}

} // namespace

FixedPointBins::FixedPointBins(Bins& bins, const std::set<std::size_t>& excluded)
    : outcomes_(bins, "outcome {}, {}", {numbered("{:03o}", 0, opcode_count - 1), flag_outcomes()},
                BinCross::none),
      operands_(bins, "operands {}, {}, {}, {}",
                {{"x", "-x", "|x|", "A-x", "A+x", "x-A", "A&x", "A^x", "A*x", "A/x", "OKR"},
                 word_classes("A"),
                 word_classes("x"),
                 flag_outcomes()},
                BinCross::none),
      quotients_(bins, "quotient {}, {}, {}",
                 {{"A positive", "A negative"},
                  {"M positive", "M negative"},
                  {"inexact", "exact", "just within", "magnitudes equal", "just beyond", "beyond"}},
                 BinCross::none),
      counts_(bins, "count {}, {}, {}",
              {counted_operations(), count_ranges.axis("by"), flag_outcomes()}, BinCross::none),
      omegas_(bins, "omega {}, {}, {}",
              {counted_operations(), numbered("from {}", 0, 1), numbered("to {}", 0, 1)},
              BinCross::none),
      lone_bits_(bins, "lone-bit {}, {}",
                 {{"sum", "divisor", "after a shift", "product in M"},
                  numbered("bit {}", 0, word_bits - 1)},
                 BinCross::none) {
    for (const Opcode& opcode : opcodes()) {
        if (!excluded.contains(opcode.tpg)) {
            declare(opcode);
        }
    }
    lone_bits_.declare_all([](const auto& at) { return at[0] != lone_product || at[1] != 0; });
    declaring_ = false;
}

void FixedPointBins::declare(const Opcode& opcode) {
    if (opcode.tpg % 8 >= 6 && opcode.operand != Operand::count && opcode.form != Form::round) {
        return;
    }
    const std::vector<Word> words = sample_words();
    std::vector<int> counts{0};
    if (opcode.operand == Operand::count) {
        counts.assign(count_ranges.least.begin(), count_ranges.least.end());
    }
    const Word possible = opcode.operand == Operand::immediate
                              ? Fields{.n = memory_words - 1}.word()
                          : opcode.operand == Operand::zero ? 0
                                                            : word_mask;
    for (const Word a : words) {
        for (const Word x : words) {
            for (const int count : counts) {
                const Fields instruction{opcode.tpg, static_cast<Address>(count)};
                sort(instruction, {.a = a, .m = x}, x & possible);
                if (opcode.tpg % 8 == 6) {
                    sort(instruction, {.a = a, .m = x, .flags = flag_omega}, x);
                }
            }
        }
    }
}

void FixedPointBins::note_lone_bit(std::size_t role, Word word) {
    if (std::has_single_bit(word)) {
        lone_bits_.note(declaring_, {role, word_bits - std::bit_width(word)});
    }
}

void FixedPointBins::sort(const Fields& instruction, const Registers& before, Word x) {
    const Opcode& opcode = opcodes()[instruction.tpg];
    if (opcode.tpg % 8 < 6) {
        sort_sum(opcode, before, x);
    } else if (opcode.operand == Operand::count) {
        sort_counted(instruction, before);
    } else if (opcode.form == Form::round) {
        Registers after = before;
        round_by_omega(after);
        operands_.note(declaring_, {by_round, word_class(before.a),
                                    before.has(flag_omega) ? 1U : 0U, flag_outcome(after)});
    }
}

void FixedPointBins::sort_sum(const Opcode& opcode, Registers registers, Word x) {
    const unsigned t = opcode.tpg >> 6U;
    const Word result = sum(registers, t, x);
    outcomes_.note(declaring_, {opcode.tpg, flag_outcome(registers)});
    operands_.note(declaring_,
                   {t, word_class(registers.a), word_class(x), flag_outcome(registers)});
    note_lone_bit(lone_sum, result);
    if (opcode.form == Form::sum || registers.has(flag_v)) {
        return;
    }
    registers.a = (opcode.tpg & 040U) != 0 ? result : registers.a;
    registers.m = x;
    const std::size_t a_class = word_class(registers.a);
    if (opcode.form == Form::multiply) {
        multiply(registers);
        operands_.note(declaring_, {by_multiply, a_class, word_class(x), flag_outcome(registers)});
        note_lone_bit(lone_product, registers.a == 0 ? registers.m : 0);
    } else if (x == 0) {
        operands_.note(declaring_, {by_divide, a_class, word_class(x), zero_divisor});
    } else {
        sort_quotient(registers);
        divide(registers, 43);
        operands_.note(declaring_, {by_divide, a_class, word_class(x), flag_outcome(registers)});
    }
}

void FixedPointBins::sort_quotient(Registers registers) {
    const std::int64_t a = signed_value(registers.a);
    const std::int64_t m = signed_value(registers.m);
    const std::int64_t excess = std::abs(a) - std::abs(m);
    const bool exact = LongValue{a} * unit % m == 0;
    const std::size_t kind = excess >= -1 ? 3 + std::min<std::int64_t>(excess, 2) : exact ? 1 : 0;
    quotients_.note(declaring_, {registers.a / least_word, registers.m / least_word, kind});
    note_lone_bit(lone_divisor, registers.m);
}

void FixedPointBins::sort_counted(const Fields& instruction, Registers registers) {
    const unsigned t = instruction.tpg >> 6U;
    const std::size_t omega = registers.flags / flag_omega;
    unsigned count = instruction.n % 256U;
    if (opcodes()[instruction.tpg].form == Form::shift) {
        count = shift(registers, t, instruction.n);
        note_lone_bit(lone_shifted, registers.a);
    } else if (registers.m != 0) {
        divide(registers, count);
    } else {
        outcomes_.note(declaring_, {instruction.tpg, zero_divisor});
        return;
    }
    counts_.note(declaring_,
                 {t, count_ranges.of(static_cast<int>(count)), flag_outcome(registers)});
    omegas_.note(declaring_, {t, omega, std::size_t{registers.flags} / flag_omega});
}

} // namespace oddcore::odra
