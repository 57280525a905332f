#include "oddcore/random/odra/player.hpp"

#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/random/odra/subset.hpp"

namespace oddcore::odra {
namespace {

/// The B register that an instruction with this B field reads, or 0.
std::uint8_t register_read(const Opcode& opcode, std::uint8_t b) {
    if (opcode.operand == Operand::count) {
        return opcode.tpg >= 0516 ? 7 : 0;
    }
    const bool reads_b = opcode.operand == Operand::b_register ||
                         opcode.form == Form::jump_on_count || opcode.needs == Needs::ferrite;
    return reads_b ? b : 0;
}

} // namespace

void Player::begin_loop(std::uint8_t counter) {
    counter_ = counter;
    body_.clear();
}

std::vector<Address> Player::end_loop() {
    counter_ = 0;
    body_.push_back(rehearsal_.registers().next);
    return body_;
}

Result Player::run(const Draft& draft) {
    constexpr unsigned most_steps = 6;
    for (const Placed& placed : draft.words) {
        rehearsal_.put(placed);
    }
    const std::uint16_t rounds_left = rehearsal_.registers().short_b.at(counter_);
    for (unsigned steps = 0; steps < most_steps; ++steps) {
        const Retire& record = rehearsal_.step();
        if (limits_ != nullptr && !allows(*limits_, record)) {
            break;
        }
        if (record.stop != StopCode::none) {
            return record.stop == StopCode::float_overflow ? Result::overflows : Result::stops;
        }
        const bool waited_again = record.io != 0 && record.find_operand > long_wait + 1 &&
                                  rehearsal_.long_waits(device_of(Fields::of(record.insn).tpg)) > 1;
        if (waited_again || rehearsal_.registers().short_b.at(counter_) != rounds_left) {
            break;
        }
        if (rehearsal_.awaits_instruction()) {
            return Result::goes_on;
        }
    }
    return Result::unfit;
}

Result Player::play(const Intent& intent, Route route) {
    const Rehearsal::Mark mark = rehearsal_.mark();
    body_.push_back(rehearsal_.registers().next);
    Draft draft = drafter_.draft(intent, route);
    const Result result = run(draft);
    // Only now is it known how long the instruction takes, and whether K has gone by.
    const std::uint64_t ready = rehearsal_.now() + 1;
    if (result != Result::goes_on || rehearsal_.registers().next != draft.k ||
        rehearsal_.arrival(draft.k, ready) < ready + track_words / 8 || random_.one_in(64)) {
        return result;
    }
    draft.go_on_at(drafter_.open_address(ready));
    rehearsal_.go_back(mark);
    return run(draft);
}

Route Player::any_route(std::uint8_t b) {
    const unsigned draw = random_.below(is_in_loop() ? 48 : 16);
    if (draw < 2) {
        return draw == 0 ? Route::stored : Route::through_r;
    }
    // B6 and B7 would take the next round of a loop elsewhere.
    return draw < 6 && (!is_in_loop() || b < 6) ? Route::modified : Route::direct;
}

/// A loop loads A less often, so that its rounds differ.
std::optional<Intent> Player::any_load_of_a(const Opcode& opcode) {
    if (opcode.form == Form::floating && random_.one_in(is_in_loop() ? 3 : 2)) {
        return Intent{.tpg = tpg::load_ac, .operand = operands_.any_float()};
    }
    if (random_.one_in(is_in_loop() ? 6 : 2)) {
        return Intent{.tpg = tpg::load_a, .operand = operands_.any_word()};
    }
    return std::nullopt;
}

bool Player::play_if_allowed(const std::optional<Intent>& intent) {
    return !intent || (limits_ != nullptr && !limits_->allows(intent->tpg)) ||
           play(*intent) == Result::goes_on;
}

Result Player::play_with_operands(const Opcode& opcode) {
    bool fit = true;
    const auto prepare = [&](const std::optional<Intent>& intent) {
        fit = fit && play_if_allowed(intent);
    };
    const bool moves_block = opcode.needs == Needs::ferrite;
    const bool loads_a = opcode.form != Form::jump_on_condition && !moves_block; // it sets flags
    const bool in_corner = loads_a && random_.one_in(is_in_loop() ? 8 : 3);
    Word x = 0;
    if (in_corner) {
        const OperandPair pair = operands_.corner_for(opcode);
        prepare(Intent{.tpg = pair.a_is_float ? tpg::load_ac : tpg::load_a, .operand = pair.a});
        x = pair.x;
    } else {
        prepare(loads_a ? any_load_of_a(opcode) : std::nullopt);
        x = operands_.for_opcode(opcode, rehearsal_.registers());
    }

    // Only B7 holds a whole word.
    const bool takes_b7 = opcode.shows_b() && random_.below(4) < (in_corner ? 3U : 1U);
    const auto b = static_cast<std::uint8_t>(takes_b7 ? 7 : random_.below(8));
    const std::uint8_t read = register_read(opcode, b);
    if (read != 0 && (in_corner || moves_block || random_.one_in(2))) {
        const bool is_short = read != 7 && !moves_block && random_.one_in(2);
        prepare(
            Intent{tpg::load_b, read, is_short ? Fields{.n = operands_.any_short()}.word() : x});
    }
    if (opcode.destination == Destination::instruction_register) {
        prepare(
            Intent{.tpg = tpg::set_b, .b = 6, .n = drafter_.open_address(rehearsal_.now() + 16)});
    }
    Intent intent{opcode.tpg, b, x};
    if (!is_in_loop() && random_.one_in(24)) {
        intent.k = rehearsal_.last_written(); // a return from SKS, or a jump into data
    }
    return fit ? play(intent, any_route(b)) : Result::unfit;
}

} // namespace oddcore::odra
