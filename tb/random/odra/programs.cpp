#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/random/odra/player.hpp"
#include "oddcore/random/odra/randomizer.hpp"
#include "oddcore/random/odra/subset.hpp"
#include "oddcore/random/odra/surroundings.hpp"

#include <algorithm>

namespace oddcore::odra {
namespace {

std::vector<std::uint16_t> opcodes_where(bool (*wanted)(const Opcode&)) {
    std::vector<std::uint16_t> found;
    for (const Opcode& opcode : opcodes()) {
        if (wanted(opcode)) {
            found.push_back(opcode.tpg);
        }
    }
    return found;
}

bool uses_device(const Opcode& opcode) {
    return opcode.form == Form::input || opcode.form == Form::output;
}

struct Ending {
    std::vector<std::uint16_t> opcodes;
    Result result;
    unsigned tries; ///< With other operands. Few leave the choice to opcodes that stop easily.
};

/// Each as often as it should be drawn.
std::vector<Ending> endings() {
    std::vector<Ending> all;
    const auto add = [&](std::size_t weight, Result result, unsigned tries,
                         bool (*wanted)(const Opcode&)) {
        all.insert(all.end(), weight, {opcodes_where(wanted), result, tries});
    };
    add(2, Result::stops, 1, [](const Opcode& opcode) { return opcode.form == Form::stop; });
    add(12, Result::stops, 1, [](const Opcode& opcode) { return opcode.form == Form::input; });
    add(8, Result::stops, 4, [](const Opcode& opcode) {
        return opcode.form == Form::divide && opcode.operand == Operand::zero;
    });
    add(7, Result::stops, 100, [](const Opcode& opcode) { return opcode.form == Form::divide; });
    add(1, Result::stops, 100,
        [](const Opcode& opcode) { return opcode.form == Form::long_divide; });
    add(1, Result::stops, 100,
        [](const Opcode& opcode) { return opcode.form == Form::floating && opcode.tpg >= 0700; });
    add(4, Result::overflows, 400,
        [](const Opcode& opcode) { return opcode.form == Form::floating && opcode.tpg >= 0300; });
    add(3, Result::overflows, 400,
        [](const Opcode& opcode) { return opcode.form == Form::floating && opcode.tpg >= 0600; });
    // A small negative sum in R is a float division by B0.
    add(16, Result::stops, 1, [](const Opcode& opcode) {
        return opcode.destination == Destination::instruction_register;
    });
    return all;
}

class ProgramWriter {
public:
    ProgramWriter(Random& random, const Hardware& hardware, const Trial& trial, Address start,
                  const Limits& limits)
        : random_(random), limits_(limits), rehearsal_(random, hardware, trial, start),
          drafter_(random, rehearsal_), player_(random, rehearsal_, &limits) {
        for (const Opcode& opcode : opcodes()) {
            if (limits.allows(opcode.tpg)) {
                allowed_.push_back(opcode.tpg);
            }
        }
    }

    const Rehearsal& write() {
        // Many sums that go to R have no K. From address 0 they go on at B6.
        if (rehearsal_.registers().next != 0 && limits_.allows(tpg::nothing)) {
            rehearsal_.put({0, Fields{.tpg = tpg::nothing, .b = 6, .z = true}.word(), true});
        }
        // A program has only one stop, so short ones give more of them.
        const unsigned length = random_.one_in(3) ? random_.below(40) : random_.between(800, 2400);
        const bool can_loop = limits_.allows(tpg::set_b) &&
                              (limits_.allows(tpg::count_up) || limits_.allows(tpg::count_down));
        while (rehearsal_.steps() < length && rehearsal_.open_words() > memory_words / 4 &&
               !is_stuck()) {
            if (length < 40 || random_.one_in(3) || !can_loop) {
                add_run(random_.between(1, length < 40 ? 8 : 24));
            } else {
                add_loop();
            }
        }
        if (length >= 40) {
            add_transfers();
            add_run(8);
        }
        if (!add_ending()) {
            add_plain_ending(rehearsal_, limits_);
        }
        return rehearsal_;
    }

private:
    /// A small subset may have nothing that goes on, as when all of its input has been read.
    bool is_stuck() const { return limits_.forbids_steps() && refusals_ > 500; }

    const Opcode& any_opcode() {
        const Opcode& opcode = any_opcode_at_all();
        return limits_.allows(opcode.tpg) ? opcode : opcodes()[random_.pick(allowed_)];
    }

    const Opcode& any_opcode_at_all() {
        // These follow no pattern, so each has logic of its own.
        static const auto irregular = opcodes_where([](const Opcode& opcode) {
            return opcode.tpg % 8 == 6 && opcode.form != Form::undefined;
        });
        static const auto shifts =
            opcodes_where([](const Opcode& opcode) { return opcode.operand == Operand::count; });
        static const auto floats =
            opcodes_where([](const Opcode& opcode) { return opcode.form == Form::floating; });
        switch (random_.below(16)) {
        case 0:
        case 1:
        case 2: return opcodes()[random_.pick(irregular)];
        case 3: return opcodes()[random_.pick(shifts)];
        case 4: return opcodes()[random_.pick(floats)];
        default: return opcodes()[random_.below(opcode_count)];
        }
    }

    /// Those that are slow, or that lead somewhere else in each round, do not.
    bool suits_loop(const Opcode& opcode) const {
        if (uses_device(opcode)) {
            return period_of(rehearsal_.hardware().timing, device_of(opcode.tpg)) < long_wait;
        }
        return opcode.destination != Destination::instruction_register &&
               opcode.needs != Needs::ferrite;
    }

    void add_run(unsigned instructions) {
        while (instructions > 0 && !is_stuck()) {
            ++refusals_;
            const Opcode& opcode = any_opcode();
            if ((!player_.is_in_loop() || suits_loop(opcode)) &&
                player_.keep_if(Result::goes_on,
                                [&] { return player_.play_with_operands(opcode); })) {
                --instructions;
                refusals_ = 0;
                if (limits_.shows_results && random_.one_in(2)) {
                    show_result(player_, opcode, 7, limits_);
                }
            }
        }
        if (!player_.is_in_loop() && random_.one_in(16)) {
            // Modification reaches a word of zeros only by a carry through all the fields above.
            const Intent zeros{.b = static_cast<std::uint8_t>(random_.between(1, 7)), .n = 0};
            player_.keep_if(Result::goes_on, [&] { return player_.play(zeros, Route::modified); });
        }
    }

    /// Loops spread the cost of assembling. One whose later rounds go astray is left unclosed.
    void add_loop() {
        const auto counter = static_cast<std::uint8_t>(random_.between(1, 5));
        const unsigned repeats = random_.between(2, 16);
        const bool upward = random_.one_in(2);
        const Intent setting{.tpg = tpg::set_b,
                             .b = counter,
                             .n = static_cast<Address>(upward ? memory_words - repeats : repeats)};
        if (!player_.keep_if(Result::goes_on, [&] { return player_.play(setting); })) {
            return;
        }
        player_.begin_loop(counter);
        add_run(random_.between(8, 24));
        refusals_ = 0; // it may only be that nothing suits a loop
        const std::vector<Address> body = player_.end_loop();
        player_.keep_if(Result::goes_on, [&] {
            return repeat_body({upward ? tpg::count_up : tpg::count_down, counter, {}, body[0]},
                               body, repeats);
        });
    }

    Result repeat_body(const Intent& closing, const std::vector<Address>& body, unsigned repeats) {
        const std::size_t most_steps = (repeats + 1) * (2 * body.size() + 8);
        const Draft draft = drafter_.draft(closing, Route::direct);
        rehearsal_.put(draft.words.front());
        std::size_t reached = 0; // in the body
        for (std::size_t steps = 0; steps < most_steps; ++steps) {
            if (rehearsal_.awaits_instruction()) {
                if (rehearsal_.registers().next == draft.k) {
                    return Result::goes_on;
                }
                // A jump went the other way, or an index moved.
                const Intent way_back{.tpg = static_cast<std::uint16_t>(8 * random_.below(64)),
                                      .k = body[std::min(reached + 1, body.size() - 1)]};
                rehearsal_.put(drafter_.draft(way_back, Route::direct).words.front());
            }
            const Retire& record = rehearsal_.step();
            if (record.stop != StopCode::none || record.find_operand > track_words ||
                !allows(limits_, record)) {
                break;
            }
            if (const auto found = std::ranges::find(body, record.address); found != body.end()) {
                reached = found - body.begin();
            }
        }
        return Result::unfit;
    }

    /// Each device twice, so that it is still busy, and then some blocks.
    void add_transfers() {
        static const auto devices = opcodes_where(uses_device);
        static const auto blocks =
            opcodes_where([](const Opcode& opcode) { return opcode.needs == Needs::ferrite; });
        for (const std::uint16_t device : devices) {
            for (unsigned uses = random_.pick({0, 2, 2, 3}); uses > 0; --uses) {
                player_.keep_if(Result::goes_on, [&] { return player_.play({device}); });
            }
        }
        for (unsigned left = rehearsal_.hardware().ferrite ? 4 : 0; left > 0; --left) {
            player_.keep_if(Result::goes_on, [&] {
                return player_.play_with_operands(opcodes()[random_.pick(blocks)]);
            });
        }
    }

    /// False if the limits leave it none.
    bool add_ending() {
        static const std::vector<Ending> all = endings();
        for (unsigned draws = 0; limits_.faults && (draws < 100 || !limits_.forbids_steps());
             ++draws) {
            const Ending& ending = all[random_.below(all.size())];
            const Opcode& opcode = opcodes()[random_.pick(ending.opcodes)];
            for (unsigned tries = 0; tries < ending.tries && limits_.allows(opcode.tpg); ++tries) {
                if (player_.keep_if(ending.result,
                                    [&] { return player_.play_with_operands(opcode); })) {
                    return true;
                }
            }
        }
        return false;
    }

    Random& random_;
    const Limits& limits_;
    Rehearsal rehearsal_;
    Drafter drafter_;
    Player player_;
    std::vector<std::uint16_t> allowed_;
    unsigned refusals_ = 0; ///< Since an instruction was last kept.
};

} // namespace

Trial make_random_trial(Random& random) {
    return make_limited_trial(random, {Config("odra", settings())});
}

Trial make_limited_trial(Random& random, const Limits& limits) {
    Trial trial;
    const Hardware hardware = choose_surroundings(random, trial, limits);
    const auto start =
        static_cast<Address>(limits.number_or("start", Operands(random).any_short()));
    ProgramWriter writer(random, hardware, trial, start, limits);
    write_out(writer.write(), start, trial);
    return trial;
}

} // namespace oddcore::odra
