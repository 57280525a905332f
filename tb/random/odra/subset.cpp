#include "oddcore/random/odra/subset.hpp"

#include "oddcore/random/odra/randomizer.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::odra {
namespace {

std::string_view family_of(const Opcode& opcode) {
    switch (opcode.form) {
    case Form::undefined: return "undefined";
    case Form::sum: return "sums";
    case Form::multiply: return "multiply";
    case Form::divide:
    case Form::long_divide: return "divide";
    case Form::shift: return "shifts";
    case Form::floating: return "floats";
    case Form::input:
    case Form::output: return "devices";
    default:
        return opcode.operand == Operand::address && opcode.needs != Needs::ferrite ? "jumps" : "";
    }
}

std::vector<NamedOperation> named_operations() {
    std::vector<NamedOperation> all;
    for (const Opcode& opcode : opcodes()) {
        NamedOperation named{fmt::format("{:03o}", opcode.tpg),
                             {fmt::format("G{}", opcode.tpg % 8)}};
        if (const std::string_view family = family_of(opcode); !family.empty()) {
            named.groups.emplace_back(family);
        }
        if (opcode.tpg % 8 == 6 && opcode.form != Form::undefined) {
            named.groups.push_back(opcode.notation.substr(0, opcode.notation.find(' ')));
        }
        all.push_back(std::move(named));
    }
    return all;
}

bool allows_record(const Limits& limits, ByteSpan record) {
    return allows(limits, record_from<Retire>(record));
}

} // namespace

bool allows(const Limits& limits, const Retire& record) {
    return limits.allows(Fields::of(record.insn).tpg) &&
           (limits.faults || record.stop == StopCode::none || record.stop == StopCode::halt);
}

std::uint16_t idle_opcode(const Limits& limits) {
    const auto harm = [&](const Opcode& opcode) {
        const bool is_plain = opcode.destination == Destination::none &&
                              (opcode.form == Form::sum || opcode.form == Form::shift ||
                               opcode.form == Form::undefined);
        return !limits.allows(opcode.tpg) ? 3 : opcode.form == Form::nothing ? 0 : is_plain ? 1 : 2;
    };
    return std::ranges::min_element(opcodes(), {}, harm)->tpg;
}

Placed last_word(Address address, const Limits& limits) {
    const std::uint16_t opcode = limits.allows(tpg::stop) ? tpg::stop : idle_opcode(limits);
    const bool jumps = opcodes()[opcode].operand == Operand::address;
    return {address, Fields{.tpg = opcode, .n = jumps ? address : Address{0}, .k = address}.word(),
            true};
}

void add_plain_ending(Rehearsal& rehearsal, const Limits& limits) {
    rehearsal.put(last_word(rehearsal.registers().next, limits));
}

void show_result(Player& player, const Opcode& opcode, std::uint8_t b, const Limits& limits) {
    const auto play = [&](const Intent& intent) {
        return limits.allows(intent.tpg) &&
               player.keep_if(Result::goes_on, [&] { return player.play(intent); });
    };
    constexpr std::uint16_t store_ac = 0207;
    if (opcode.destination == Destination::b_register) {
        play({tpg::store_b, b});
    } else if (opcode.form == Form::multiply ||
               (opcode.form == Form::shift && opcode.tpg >= 0516)) {
        play({tpg::store_b, 7});
    }
    const bool changes_a = opcode.form != Form::sum || (opcode.tpg & 040U) != 0;
    if (changes_a && !(opcode.form == Form::floating && play({store_ac}))) {
        play({tpg::store_a});
    }
}

void write_out(const Rehearsal& rehearsal, Address start, Trial& trial) {
    for (const Placed& placed : rehearsal.words()) {
        trial.lines.push_back(placed_line(placed));
    }
    trial.lines.push_back(last_line(start));
    trial.max_steps = rehearsal.steps() + 1;
}

const Tailor tailor{named_operations,     allows_record,  make_limited_trial,
                    make_directed_trials, rewrite_within, bins_within};

} // namespace oddcore::odra
