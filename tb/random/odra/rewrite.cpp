#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/random/odra/operands.hpp"
#include "oddcore/random/odra/randomizer.hpp"
#include "oddcore/random/odra/replay.hpp"
#include "oddcore/random/odra/source.hpp"
#include "oddcore/random/odra/subset.hpp"
#include "oddcore/systemc/odra/keyboard.hpp"

#include <algorithm>
#include <set>

namespace oddcore::odra {
namespace {

using Records = std::span<const Retire>;

/// Consecutive instructions of the failing run, by their records.
struct Excerpt {
    std::size_t begin = 0;
    std::size_t end = 0;
};

/// Writes a program that loads the registers as they were and then repeats excerpts of a run.
class Reenactment {
public:
    Reenactment(const Trial& trial, const Image& image, Records run, const Limits& limits)
        : trial_(trial), image_(image), run_(run), limits_(limits) {}

    /// The instructions as they were executed, one line after another. Any can then be dropped.
    std::optional<Trial> relinked(std::initializer_list<Excerpt> excerpts) {
        if (!begin(excerpts)) {
            return std::nullopt;
        }
        for (const Excerpt& excerpt : excerpts) {
            set_scene(excerpt, false);
            for (const Retire& record : records_of(excerpt)) {
                relink(record);
            }
        }
        return finish();
    }

    /// The words where and as they stood, which keeps their timing and their modification.
    std::optional<Trial> in_place(const Excerpt& excerpt) {
        if (!begin({excerpt})) {
            return std::nullopt;
        }
        set_scene(excerpt, true);
        const Fields jump{.tpg = idle_opcode(limits_), .k = run_[excerpt.begin].address};
        trial_.lines.push_back(unplaced_line(jump.word()));
        steps_ += excerpt.end - excerpt.begin;
        return finish();
    }

private:
    static constexpr unsigned scene_words = 24;

    Records records_of(const Excerpt& excerpt) const {
        return run_.subspan(excerpt.begin, excerpt.end - excerpt.begin);
    }

    /// Finds room for the new words. False if the excerpts leave none.
    bool begin(std::initializer_list<Excerpt> excerpts) {
        std::set<unsigned> used{memory_words, limits_.size_or("start", 0)};
        std::size_t needed = 1;
        for (const Excerpt& excerpt : excerpts) {
            needed += scene_words;
            for (const Retire& record : records_of(excerpt)) {
                needed += record.last;
                used.insert({record.address, Fields::of(record.insn).n, record.write_address,
                             is_block(record) ? block_source(record) : Place{0}});
            }
        }
        unsigned start = track_words; // zeros lead to address 0, so keep away from it
        for (auto next = used.lower_bound(start); *next < start + needed; ++next) {
            start = *next + 1;
            if (start + needed > memory_words) {
                return false;
            }
        }
        start_ = static_cast<Address>(start);
        next_constant_ = static_cast<Address>(start + needed);
        trial_.preamble = block_line(start_) + "\n";
        trial_.lines.clear();
        skip_input(run_.first(excerpts.begin()->begin));
        return true;
    }

    static bool is_block(const Retire& record) {
        return opcodes()[Fields::of(record.insn).tpg].needs == Needs::ferrite &&
               record.write != Write::none;
    }

    /// The keyboard goes on at a whole character, so it may repeat a shift.
    void skip_input(Records before) {
        const auto codes_read = [&](std::uint8_t device) {
            return std::ranges::count_if(before, [&](const Retire& record) {
                return record.io != 0 && device_of(Fields::of(record.insn).tpg) == device;
            });
        };
        for (const TapeDevice& reader : readers) {
            const auto tape = trial_.files.find(std::string(reader.key));
            if (tape != trial_.files.end()) {
                tape->second.erase(0, codes_read(reader.number));
            }
        }
        const InputLog input{trial_.input, true};
        Keyboard keyboard;
        std::size_t position = 0;
        for (auto left = codes_read(keyboard_number); left > 0; --left) {
            keyboard.look(input, position);
            keyboard.take();
        }
        trial_.input.erase(0, position);
    }

    void set_scene(const Excerpt& excerpt, bool with_instructions) {
        Replay replay(image_);
        for (const Retire& record : run_.first(excerpt.begin)) {
            replay.apply(record);
        }
        load(replay.registers());
        const auto keep = [&](Place place, bool is_instruction) {
            if (place < memory_words && replay.word_at(place) != 0) {
                Placed& placed =
                    words_.try_emplace(place, Placed{place, replay.word_at(place)}).first->second;
                placed.is_instruction |= is_instruction;
            }
        };
        for (const Retire& record : records_of(excerpt)) {
            const Fields fields = Fields::of(record.insn);
            if (with_instructions) {
                keep(record.address, true);
            }
            if (is_block(record)) {
                keep(block_source(record), false);
            } else if (opcodes()[fields.tpg].operand == Operand::memory) {
                keep(fields.n, false);
            }
        }
    }

    void add(const Fields& fields) {
        if (limits_.allows(fields.tpg)) {
            trial_.lines.push_back(chained_line(fields));
        }
    }

    void add_with_constant(std::uint16_t opcode, Word constant, std::uint8_t b = 0) {
        --next_constant_;
        words_[next_constant_] = {next_constant_, constant};
        add({.tpg = opcode, .n = next_constant_, .b = b});
    }

    /// In an order in which none undoes another.
    void load(const Registers& registers) {
        add_with_constant(tpg::load_ac, registers.exponent);
        add_with_constant(tpg::load_a, registers.has(flag_omega) ? 1 : 0);
        add({.tpg = tpg::shift_right, .n = 1});
        for (std::uint8_t b = 1; b < 7; ++b) {
            add({.tpg = tpg::set_b, .n = registers.short_b.at(b), .b = b});
        }
        add_with_constant(tpg::load_b, registers.m, 7);
        add_with_constant(tpg::load_a, registers.a);

        const bool negative = registers.has(flag_u);
        const bool zero = registers.has(flag_z);
        if (!registers.has(flag_v)) {
            add_with_constant(tpg::test_word, negative ? word_mask : zero ? 0 : 1);
        } else if (negative && signed_value(registers.a) > 0) {
            add_with_constant(tpg::test_word_less_a, least_word);
        } else {
            add_with_constant(tpg::test_negated_word, least_word);
            if (negative || zero) {
                add({.tpg = tpg::ac_to_b}); // to B0: it only sets U and Z by A
            }
        }
    }

    void relink(const Retire& record) {
        if (record.last == 0) {
            return;
        }
        Fields fields = Fields::of(record.insn);
        const Opcode& opcode = opcodes()[fields.tpg];
        if (&record == &run_.back()) {
            fields.z = false;
            trial_.lines.push_back(unplaced_line(fields.word()));
        } else if (opcode.destination == Destination::instruction_register) {
            // The sum alone, since what it gave comes next.
            fields.tpg = static_cast<std::uint16_t>(fields.tpg / 8 * 8);
            add(fields);
        } else if (opcode.operand != Operand::address || opcode.needs == Needs::ferrite) {
            add(fields);
        } else if (opcode.form != Form::call) {
            trial_.lines.push_back(chained_jump_line(fields));
        }
    }

    /// The words that lead here from a pinned start, and that end the run within a subset.
    void fit_to_limits() {
        const auto start = static_cast<Address>(limits_.number_or("start", start_));
        if (start != start_) {
            words_[start] = {start, Fields{.tpg = idle_opcode(limits_), .k = start_}.word(), true};
            ++steps_;
        }
        if (const Address after = run_.back().next; limits_.forbids_steps()) {
            words_.try_emplace(after, last_word(after, limits_));
        }
    }

    Trial finish() {
        fit_to_limits();
        trial_.max_steps = steps_ + trial_.lines.size();
        for (const auto& [address, placed] : words_) {
            trial_.lines.push_back(placed_line(placed));
        }
        trial_.lines.push_back(last_line(start_));
        return std::move(trial_);
    }

    Trial trial_;
    const Image& image_;
    Records run_;
    const Limits& limits_;
    Address start_ = 0;
    Address next_constant_ = 0; ///< They fill the room from its end.
    std::map<Address, Placed> words_;
    std::uint64_t steps_ = 0; ///< Besides those of the lines.
};

/// The last `count` instructions before the record `end`, or as many as there are.
Excerpt instructions_before(Records run, std::size_t end, std::size_t count) {
    std::size_t begin = end;
    while (begin > 0 && count > 0) {
        --begin;
        count -= begin == 0 || run[begin - 1].last != 0 ? 1 : 0;
    }
    return {begin, end};
}

/// An instruction whose effect on the last one no register or constant can stand in for: it made
/// its device busy, or wrote to a hidden track.
std::optional<Excerpt> distant_cause(Records run, const Excerpt& last) {
    const auto timer_of = [](const Retire& record) {
        const std::uint8_t device = device_of(Fields::of(record.insn).tpg);
        return device == keyboard_number ? printer_number : device;
    };
    const Form form = opcodes()[Fields::of(run.back().insn).tpg].form;
    for (std::size_t end = last.begin; end > 0; --end) {
        const Retire& record = run[end - 1];
        const bool shares_device = (form == Form::input || form == Form::output) &&
                                   record.io != 0 && timer_of(record) == timer_of(run.back());
        const bool hides_word =
            form == Form::drum_to_ferrite && record.last != 0 &&
            record.write_address / track_words == block_source(run.back()) / track_words;
        if (shares_device || hides_word) {
            return instructions_before(run, end, 1);
        }
    }
    return std::nullopt;
}

} // namespace

std::vector<Trial> rewrite_last_steps(const Trial& trial, const Image& image, const Config& config,
                                      ByteSpan records) {
    return rewrite_within(trial, image, config, records, {config});
}

std::vector<Trial> rewrite_within(const Trial& trial, const Image& image, const Config& /*config*/,
                                  ByteSpan records, const Limits& limits) {
    std::vector<Retire> run;
    for_each_record<Retire>(records, [&](const Retire& record) { run.push_back(record); });
    std::vector<Trial> candidates;
    const auto offer = [&](std::optional<Trial> candidate) {
        if (candidate) {
            candidates.push_back(std::move(*candidate));
        }
    };
    for (const std::size_t count : {1, 2, 3, 4, 6, 8, 16, 32, 128}) {
        Excerpt excerpt = instructions_before(run, run.size(), count);
        if (excerpt.begin == excerpt.end) {
            break;
        }
        offer(Reenactment(trial, image, run, limits).relinked({excerpt}));
        if (const auto cause = count == 1 ? distant_cause(run, excerpt) : std::nullopt) {
            offer(Reenactment(trial, image, run, limits).relinked({*cause, excerpt}));
        }
        while ((run[excerpt.begin].through_r & came_from_r) != 0) {
            --excerpt.begin;
        }
        offer(Reenactment(trial, image, run, limits).in_place(excerpt));
        if (excerpt.begin == 0) {
            break;
        }
    }
    return candidates;
}

} // namespace oddcore::odra
