#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/random/odra/randomizer.hpp"
#include "oddcore/random/odra/subset.hpp"
#include "oddcore/random/odra/surroundings.hpp"

#include <fmt/format.h>

namespace oddcore::odra {
namespace {

struct Corner {
    Word a = 0;
    Word x = 0; ///< The operand. For a shift or DZD, M.
    std::optional<Address> n;
};

constexpr Word mixed_word = 05'4321'6705'1235; ///< No shift or rotation leaves it the same.
constexpr Word half_word = least_word / 2;

/// Zero, carries through the whole word, and overflow each way.
constexpr auto fixed_corners = std::to_array<Corner>({{0, 0},
                                                      {1, word_mask},
                                                      {greatest_word, 1},
                                                      {least_word, least_word},
                                                      {word_mask, greatest_word},
                                                      {half_word / 3, mixed_word}});

/// Fraction and exponent: zero, cancellation, -1, a carry, a far alignment, and underflow.
constexpr auto float_corners =
    std::to_array<Corner>({{0, half_word | 1},
                           {half_word | 3, half_word | 3},
                           {least_word, least_word},
                           {(greatest_word & ~exponent_field) | 1, half_word | 0142},
                           {half_word | 050, mixed_word & ~Word{0170}},
                           {half_word | 0100, half_word | 0177}});

constexpr std::array<Address, 17> corner_counts{
    0, 1, 5, 31, 32, 33, 38, 39, 40, 43, 63, 64, 76, 77, 255, 256, memory_words - 1};

std::vector<Corner> corners_of(const Opcode& opcode) {
    std::vector<Corner> all;
    if (opcode.operand == Operand::count) {
        for (const Address count : corner_counts) {
            all.push_back({mixed_word, greatest_word - 2, count});
            all.push_back({~mixed_word & word_mask, least_word + 2, count});
        }
    } else if (opcode.form == Form::undefined || opcode.form == Form::nothing) {
        all.push_back({mixed_word});
    } else if (opcode.needs == Needs::ferrite || opcode.form == Form::jump_on_count) {
        for (const Address count : std::to_array<Address>({0, 1, 127, 8191})) {
            all.push_back({0, Fields{.n = count}.word()});
        }
    } else {
        const auto& table = opcode.form == Form::floating ? float_corners : fixed_corners;
        all.assign(table.begin(), table.end());
    }
    return all;
}

/// The drum's layout comes from numbers that are the same in every campaign.
class DirectedWriter {
public:
    explicit DirectedWriter(const Limits& limits)
        : limits_(limits), trial_(quick_surroundings()),
          start_(static_cast<Address>(limits.number_or("start", track_words))),
          rehearsal_(random_, pin_surroundings(trial_, limits), trial_, start_),
          player_(random_, rehearsal_, &limits) {}

    void add(const Opcode& opcode) {
        for (const Corner& corner : corners_of(opcode)) {
            // A place on the drum may not suit, and a corner that stops the machine never does.
            for (int tries = 0; tries < 2 && !player_.keep_if(Result::goes_on,
                                                              [&] { return play(opcode, corner); });
                 ++tries) {
            }
        }
    }

    /// A division ends by dividing by zero, where faults are allowed.
    Trial finish(const Opcode& last) {
        const bool divides = last.form == Form::divide || last.form == Form::long_divide ||
                             (last.form == Form::floating && last.tpg >= 0700);
        if (!divides || !player_.keep_if(Result::stops, [&] { return play(last, {1, 0}); })) {
            add_plain_ending(rehearsal_, limits_);
        }
        write_out(rehearsal_, start_, trial_);
        return std::move(trial_);
    }

private:
    static Trial quick_surroundings() {
        Trial trial{.settings = {"timing.reader=2000", "timing.punch=2000",
                                 "timing.teleprinter=2000", fmt::format("keys={}", mixed_word)},
                    .input = "A1 z9?B2"};
        for (const TapeDevice& reader : readers) {
            const char full = static_cast<char>((1U << channels_of(reader.number)) - 1);
            trial.files.emplace(reader.key, std::string{0, full, 1, 16, 10, 21});
        }
        return trial;
    }

    bool prepare(const Intent& intent) {
        return !limits_.allows(intent.tpg) || player_.play(intent) == Result::goes_on;
    }

    Result play(const Opcode& opcode, const Corner& corner) {
        constexpr std::uint16_t add_word = 0450;
        constexpr std::uint8_t b = 7; // only B7 holds a whole word
        const bool reads_b =
            opcode.operand == Operand::count ||
            (opcode.shows_b() && opcode.operand != Operand::zero &&
             opcode.operand != Operand::memory && opcode.operand != Operand::immediate);
        const bool is_ready =
            (!reads_b || prepare({tpg::load_b, b, corner.x})) &&
            prepare({.tpg = opcode.form == Form::floating ? tpg::load_ac : tpg::load_a,
                     .operand = corner.a}) &&
            (opcode.form != Form::jump_on_condition ||
             prepare({.tpg = add_word, .operand = corner.x}));
        const Result result =
            is_ready ? player_.play({opcode.tpg, b, corner.x, corner.n}) : Result::unfit;
        if (result == Result::goes_on) {
            show_result(player_, opcode, b, limits_);
        }
        return result;
    }

    const Limits& limits_;
    Random random_{0, 0};
    Trial trial_;
    Address start_;
    Rehearsal rehearsal_;
    Player player_;
};

/// The opcodes that differ only in P share a program, but in group 6, which has no pattern.
std::string program_name(const Opcode& opcode) {
    return opcode.form == Form::undefined ? "undefined"
           : opcode.tpg % 8 == 6          ? fmt::format("{:03o}", opcode.tpg)
                                          : fmt::format("{}x{}", opcode.tpg / 64, opcode.tpg % 8);
}

} // namespace

std::vector<DirectedTrial> make_directed_trials(const Limits& limits) {
    std::map<std::string, std::vector<const Opcode*>> programs;
    for (const Opcode& opcode : opcodes()) {
        if (limits.allows(opcode.tpg)) {
            programs[program_name(opcode)].push_back(&opcode);
        }
    }
    std::vector<DirectedTrial> all;
    for (const auto& [name, members] : programs) {
        DirectedWriter writer(limits);
        for (const Opcode* opcode : members) {
            writer.add(*opcode);
        }
        all.push_back({name, writer.finish(*members.back())});
    }
    return all;
}

} // namespace oddcore::odra
