#include "oddcore/mutation/miter.hpp"

#include "oddcore/mutation/mutants.hpp"
#include "oddcore/support/error.hpp"

#include <fmt/format.h>

namespace oddcore::mutation {
namespace {

Words selecting(Words inputs, std::size_t mutant) {
    Word& select = inputs[std::string(select_port.name)];
    for (std::size_t bit = 0; bit < select.size(); ++bit) {
        select[bit] = (mutant >> bit) & 1U;
    }
    return inputs;
}

/// Without its `_i` or `_o`.
std::string stem_of(const std::string& port) {
    return port.substr(0, port.rfind('_'));
}

} // namespace

Miter::Miter(const Aig& core, const Aig& contract, std::size_t mutant,
             const std::set<std::string>& apart)
    : running_(builder_.latch()) {
    builder_.set_next(running_, 1);
    std::vector<std::pair<Register, Register>> registers;
    Word our_state;
    Word their_state;
    for (const Aig::Latch& latch : core.latches) {
        const Register ours = add_register(builder_.input());
        registers.emplace_back(ours,
                               apart.contains(latch.word) ? add_register(ours.initial) : ours);
        our_state.push_back(ours.value);
        their_state.push_back(registers.back().second.value);
    }
    const Words inputs = free_inputs(core);
    const AigBuilder::Clock ours = builder_.copy(core, selecting(inputs, 0), our_state);
    const AigBuilder::Clock theirs = builder_.copy(core, selecting(inputs, mutant), their_state);

    const Words verdicts = watch(contract, inputs, ours.outputs);
    for (const auto& [name, word] : ours.outputs) {
        const Literal differs = builder_.differ(word, theirs.outputs.at(name));
        add_alarm({name}, builder_.both(differs, matters(name, ours.outputs, verdicts)));
    }
    std::map<std::string, std::pair<Word, Word>> shared;
    for (std::size_t i = 0; i < registers.size(); ++i) {
        builder_.set_next(registers[i].first.latch, ours.next_state[i]);
        if (const std::string& word = core.latches[i].word; apart.contains(word)) {
            builder_.set_next(registers[i].second.latch, theirs.next_state[i]);
        } else {
            shared[word].first.push_back(ours.next_state[i]);
            shared[word].second.push_back(theirs.next_state[i]);
        }
    }
    for (const auto& [word, next] : shared) {
        add_alarm({word, true}, builder_.differ(next.first, next.second));
    }
    ring_only_first(verdicts.at("kept_o").front());
}

Miter::Register Miter::add_register(Literal initial) {
    const Literal latch = builder_.latch();
    return {latch, initial, builder_.choose(running_, latch, initial)};
}

Words Miter::free_inputs(const Aig& core) {
    Words inputs = core.inputs;
    for (auto& [name, word] : inputs) {
        for (Literal& bit : word) {
            bit = name == "rst_i" ? inverse(running_) : builder_.input();
        }
    }
    return inputs;
}

/// Returns the contract's outputs. Its input NAME_i is the core's NAME_i or NAME_o.
Words Miter::watch(const Aig& contract, const Words& inputs, const Words& outputs) {
    Words seen = inputs;
    for (const auto& [name, word] : outputs) {
        seen.emplace(stem_of(name) + "_i", word);
    }
    for (const auto& [name, word] : contract.inputs) {
        if (seen[name].size() != word.size()) {
            throw Error(fmt::format("the core has no port like the contract's {}", name));
        }
    }
    Word latches;
    Word state;
    while (state.size() < contract.latches.size()) {
        const Register added = add_register(builder_.input());
        latches.push_back(added.latch);
        state.push_back(added.value);
    }
    AigBuilder::Clock clock = builder_.copy(contract, seen, state);
    for (std::size_t i = 0; i < latches.size(); ++i) {
        builder_.set_next(latches[i], clock.next_state[i]);
    }
    if (!clock.outputs.contains("kept_o")) {
        throw Error("the contract lacks the output kept_o");
    }
    return std::move(clock.outputs);
}

Literal Miter::matters(const std::string& output, const Words& outputs, const Words& verdicts) {
    if (const auto own = verdicts.find(stem_of(output) + "_matters_o"); own != verdicts.end()) {
        return own->second.front();
    }
    if (!output.ends_with("_o")) {
        return reaches_memory(output, outputs);
    }
    const std::string group = output.substr(0, output.find('_'));
    Literal condition = running_;
    for (const std::string& guard : {group + "_req_o", group + "_valid_o", group + "_we_o"}) {
        const bool applies =
            guard.ends_with("_we_o") ? output == group + "_wdata_o" : output != guard;
        if (applies && outputs.contains(guard)) {
            condition = builder_.both(condition, outputs.at(guard).front());
        }
    }
    return condition;
}

/// For a port of a memory that was cut out, such as `cells.words_q.WR_DATA`.
Literal Miter::reaches_memory(const std::string& output, const Words& outputs) {
    if (!output.ends_with(".WR_DATA") && !output.ends_with(".WR_ADDR")) {
        return running_;
    }
    const Word& enables = outputs.at(stem_of(output) + "_EN");
    return builder_.both(running_, builder_.differ(enables, Word(enables.size())));
}

void Miter::add_alarm(Alarm alarm, Literal difference) {
    if (difference != 0) {
        alarms_.push_back(std::move(alarm));
        differences_.push_back(difference);
    }
}

/// Nothing counts once the inputs have broken the contract, or after the first difference.
void Miter::ring_only_first(Literal kept) {
    const Literal over = builder_.latch();
    const Literal counts = builder_.both(inverse(over), kept);
    Literal ends = inverse(counts);
    for (Literal& difference : differences_) {
        ends = builder_.either(ends, difference);
        difference = builder_.both(difference, counts);
    }
    builder_.set_next(over, ends);
}

} // namespace oddcore::mutation
