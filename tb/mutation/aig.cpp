#include "oddcore/mutation/aig.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

namespace oddcore::mutation {
namespace {

/// `name[3]` as the name and 3.
std::pair<std::string, std::size_t> split_bit(const std::string& name) {
    if (!name.ends_with(']')) {
        return {name, 0};
    }
    const std::size_t open = name.rfind('[');
    return {name.substr(0, open),
            parse_digits(name.substr(open + 1, name.size() - open - 2), 10).value_or(0)};
}

void write_delta(std::string& text, Literal delta) {
    for (; delta >= 0x80U; delta >>= 7U) {
        text += static_cast<char>(delta | 0x80U);
    }
    text += static_cast<char>(delta);
}

} // namespace

Aig Aig::read(const std::string& text) {
    std::istringstream file(text);
    const auto next_line = [&] {
        std::string line;
        std::getline(file, line);
        return std::istringstream(line);
    };
    Aig aig;
    std::string format;
    std::size_t input_count = 0;
    std::size_t latch_count = 0;
    std::size_t output_count = 0;
    std::size_t gate_count = 0;
    if (!(next_line() >> format >> aig.nodes >> input_count >> latch_count >> output_count >>
          gate_count)) {
        throw Error("Yosys wrote gates that are not in the AIGER format");
    }
    Word inputs(input_count);
    Word outputs(output_count);
    aig.latches.resize(latch_count);
    aig.gates.resize(gate_count);
    std::ranges::for_each(inputs, [&](Literal& input) { next_line() >> input; });
    std::ranges::for_each(aig.latches,
                          [&](Latch& latch) { next_line() >> latch.value >> latch.next; });
    std::ranges::for_each(outputs, [&](Literal& output) { next_line() >> output; });
    std::ranges::for_each(
        aig.gates, [&](Gate& gate) { next_line() >> gate.value >> gate.left >> gate.right; });

    char kind = 0;
    std::size_t index = 0;
    for (std::string symbol; next_line() >> kind >> index >> symbol;) {
        const auto [name, bit] = split_bit(symbol);
        if (kind == 'l') {
            aig.latches.at(index).word = name;
            continue;
        }
        Word& word = (kind == 'i' ? aig.inputs : aig.outputs)[name];
        word.resize(std::max(word.size(), bit + 1));
        word[bit] = (kind == 'i' ? inputs : outputs).at(index);
    }
    return aig;
}

Literal AigBuilder::add(Node node) {
    nodes_.push_back(node);
    return static_cast<Literal>(2 * (nodes_.size() - 1));
}

Literal AigBuilder::input() {
    return add({Kind::input});
}

Literal AigBuilder::latch() {
    return add({Kind::latch});
}

Literal AigBuilder::both(Literal left, Literal right) {
    const auto [low, high] = std::minmax(left, right);
    if (low == 0 || low == inverse(high)) {
        return 0;
    }
    if (low == 1 || low == high) {
        return high;
    }
    Literal& gate = gates_[std::uint64_t{low} << 32U | high];
    if (gate == 0) {
        gate = add({Kind::gate, low, high});
    }
    return gate;
}

Literal AigBuilder::choose(Literal condition, Literal if_true, Literal if_false) {
    const Literal first = both(condition, if_true);
    return either(first, both(inverse(condition), if_false));
}

Literal AigBuilder::differ(const Word& left, const Word& right) {
    Literal any = 0;
    for (std::size_t i = 0; i < left.size(); ++i) {
        any = either(any, choose(left[i], inverse(right.at(i)), right.at(i)));
    }
    return any;
}

AigBuilder::Clock AigBuilder::copy(const Aig& circuit, const Words& inputs, const Word& state) {
    Word copies(circuit.nodes + 1);
    const auto copy_of = [&](Literal literal) { return copies.at(literal / 2) ^ (literal & 1U); };
    for (const auto& [name, word] : circuit.inputs) {
        for (std::size_t i = 0; i < word.size(); ++i) {
            copies.at(word[i] / 2) = inputs.at(name).at(i);
        }
    }
    for (std::size_t i = 0; i < circuit.latches.size(); ++i) {
        copies.at(circuit.latches[i].value / 2) = state.at(i);
    }
    for (const Aig::Gate& gate : circuit.gates) {
        copies.at(gate.value / 2) = both(copy_of(gate.left), copy_of(gate.right));
    }
    Clock clock{circuit.outputs};
    for (auto& [name, word] : clock.outputs) {
        std::ranges::transform(word, word.begin(), copy_of);
    }
    std::ranges::transform(circuit.latches, std::back_inserter(clock.next_state), copy_of,
                           &Aig::Latch::next);
    return clock;
}

std::vector<bool> AigBuilder::cone_of(Word pending) const {
    std::vector<bool> needed(nodes_.size());
    while (!pending.empty()) {
        const std::size_t node = pending.back() / 2;
        pending.pop_back();
        if (!needed[node]) {
            needed[node] = true;
            pending.insert(pending.end(), {nodes_[node].left, nodes_[node].right});
        }
    }
    return needed;
}

std::string AigBuilder::write(const Word& outputs) const {
    const std::vector<bool> needed = cone_of(outputs);
    std::map<Kind, std::vector<std::size_t>> kept;
    Word renumbered(nodes_.size());
    Literal last = 0;
    for (const Kind kind : {Kind::input, Kind::latch, Kind::gate}) {
        for (std::size_t node = 0; node < nodes_.size(); ++node) {
            if (needed[node] && nodes_[node].kind == kind) {
                kept[kind].push_back(node);
                renumbered[node] = last += 2;
            }
        }
    }
    const auto number_of = [&](Literal literal) {
        return renumbered[literal / 2] | (literal & 1U);
    };
    std::string text =
        fmt::format("aig {} {} {} {} {}\n", last / 2, kept[Kind::input].size(),
                    kept[Kind::latch].size(), outputs.size(), kept[Kind::gate].size());
    for (const std::size_t node : kept[Kind::latch]) {
        text += fmt::format("{}\n", number_of(nodes_[node].left));
    }
    for (const Literal output : outputs) {
        text += fmt::format("{}\n", number_of(output));
    }
    for (const std::size_t node : kept[Kind::gate]) {
        const auto [low, high] =
            std::minmax({number_of(nodes_[node].left), number_of(nodes_[node].right)});
        write_delta(text, renumbered[node] - high);
        write_delta(text, high - low);
    }
    return text;
}

} // namespace oddcore::mutation
