#include "oddcore/isa/attowpu/settings.hpp"
#include "oddcore/random/attowpu/episodes.hpp"
#include "oddcore/random/attowpu/operands.hpp"
#include "oddcore/random/attowpu/randomizer.hpp"

namespace oddcore::attowpu {
namespace {

/// A program runs straight through. Assembling an attocycle costs far less than simulating it, so
/// a loop would only trade new operands for old ones.
class ProgramMaker {
public:
    ProgramMaker(Random& random, const Limits& limits)
        : random_(random), plan_(random, limits), commands_(random, plan_, writer_) {}

    Trial make() {
        if (plan_.is_cramped) {
            write_what_fits();
        } else {
            write_at_length();
        }
        const std::uint64_t steps = writer_.address() - plan_.origin;
        const std::uint64_t more_steps = end();
        Trial trial{.preamble = std::string(LineWriter::preamble),
                    .lines = writer_.take_lines(),
                    .max_steps = steps + more_steps};
        plan_.configure(trial, random_);
        return trial;
    }

private:
    void write_at_length() {
        begin();
        EpisodeMaker episodes(random_, plan_, writer_, commands_);
        while (writer_.address() < plan_.origin + plan_.length) {
            episodes.write_any();
        }
        commands_.crowded = false;
        for (unsigned timer = 0; timer < 4; ++timer) {
            commands_.exercise({timers_unit, code_of("TI_OC0") + timer});
        }
        watch_the_time();
        commands_.release_bus();
    }

    void write_what_fits() {
        const std::uint32_t room =
            plan_.length - std::min(plan_.length / 2, spare_attocode_bytes + 1);
        EpisodeMaker episodes(random_, plan_, writer_, commands_);
        for (unsigned misfits = 0; misfits < 16;) {
            LineWriter before = writer_;
            episodes.write_any();
            if (writer_.address() >= room) {
                writer_ = std::move(before);
                commands_.forget_attocode_address();
                ++misfits;
            }
        }
    }

    void begin() {
        if (plan_.origin != 0) {
            jump_to(plan_.origin);
            writer_.origin(plan_.origin).change(Action::clear, execution_bit.first).end_line();
        }
        for (unsigned timer = 0; timer < 4; ++timer) {
            if (plan_.marathon || random_.one_in(3)) {
                const std::uint32_t fill = plan_.marathon ? 0xFFFF : ~short_word(random_, 8);
                commands_.run({timers_unit, code_of("TI_AF0") + timer}, fill);
                commands_.run({timers_unit, code_of("TI_TF0") + timer});
                commands_.run({timers_unit, code_of("TI_TR0") + timer});
            }
        }
        if (random_.one_in(2)) { // a wrong phase shows only after many waves
            commands_.run({speaker_unit, 0}, any_word(random_));
        }
    }

    /// A timer that drifts is by now an attocycle or so off, which shows only as it ticks.
    void watch_the_time() {
        if (!plan_.allows({timers_unit, code_of("TI_ORT")}) ||
            !plan_.allows({timers_unit, code_of("STOP")})) {
            return;
        }
        commands_.run({timers_unit, code_of("TI_ORT")});
        for (unsigned left = 50; left > 0; --left) {
            writer_.pulse().end_line();
        }
    }

    void jump_to(std::uint32_t target) {
        writer_.data(target, 24).select({apc_unit, code_of("APC_W")}).pulse().end_line();
    }

    /// Returns the attocycles to allow for it.
    std::uint64_t end() {
        constexpr std::uint64_t a_few = 200;
        constexpr std::uint64_t second_pass = 1500;
        switch (plan_.ending) {
        case Ending::halt: halt(); return a_few;
        case Ending::restart: commands_.restart(); return second_pass;
        case Ending::loop: loop_back(); return second_pass;
        case Ending::past_the_end: run_past_the_end(); return a_few;
        case Ending::far_jump: jump_far(); return a_few;
        case Ending::wrap: jump_to(max_attocode_bytes - random_.between(1, 8)); return a_few;
        }
        return 0;
    }

    /// Straight after a command or a jump, the RTL may still have work in hand.
    void halt() {
        if (random_.one_in(2) && !plan_.is_cramped) {
            const Operation last = commands_.any_operation(random_.below(unit_kinds.size()));
            if (commands_.allows(last)) {
                writer_.select(last).change(Action::set, execution_bit.first).end_line();
            }
        }
        writer_.change(Action::halt, random_.below(64)).end_line();
    }

    void loop_back() {
        writer_.put(address_bus, 0).put(jump_wires, random_.one_in(2) ? 0 : any_word(random_));
        writer_.change(Action::clear, jump_bit.first)
            .change(Action::set, jump_bit.first)
            .end_line();
    }

    void run_past_the_end() {
        const std::uint32_t count = random_.between(1, 4);
        jump_to(plan_.attocode_bytes - count);
        writer_.origin(plan_.attocode_bytes - count);
        for (std::uint32_t left = count; left > 0; --left) {
            writer_.change(left == 1 && random_.one_in(3) ? Action::halt : Action::invert,
                           data_bus.first + left);
        }
        writer_.end_line();
    }

    /// Nothing comes back from beyond the attocode, so only an ending can take the aPC there.
    void jump_far() {
        const std::uint32_t bit = 1U << random_.between(15, 23);
        const std::uint32_t border = (any_word(random_) | bit) & ~(bit - 1);
        jump_to(random_.pick({bit, border}) - random_.between(1, 40));
    }

    Random& random_;
    Plan plan_;
    LineWriter writer_;
    CommandMaker commands_;
};

} // namespace

Trial make_random_trial(Random& random) {
    return make_limited_trial(random, {Config("attowpu", settings())});
}

Trial make_limited_trial(Random& random, const Limits& limits) {
    return ProgramMaker(random, limits).make();
}

} // namespace oddcore::attowpu
