#include "oddcore/assemblers/custasm/best_fit.hpp"

#include <algorithm>

namespace oddcore::custasm {
namespace {

constexpr std::uint32_t not_measured = UINT32_MAX;
/// An override that cannot be worked out fits worst of all.
constexpr std::uint32_t need_of_fault = UINT32_MAX - 1;
constexpr std::string_view choosing = "choosing among overloads";

} // namespace

std::uint32_t BestFit::needed_by(const Signature& signature, std::uint32_t measure) {
    std::uint32_t& need = needs_[measure];
    if (need == not_measured) {
        const auto& [argument, parameter] = signature.measures[measure];
        const Value value = parameter.override_value
                                ? program_.evaluator.evaluate(*parameter.override_value, place_,
                                                              arguments_[argument])
                                : arguments_[argument];
        need = value.is_fault() ? need_of_fault : value.significant_bits(parameter.is_signed());
    }
    return need;
}

std::uint16_t BestFit::search(const Signature& signature, std::size_t visible) {
    using Loss = std::pair<std::uint64_t, std::uint64_t>;
    const auto beyond = [](std::uint32_t bits, std::uint32_t width) {
        return bits - std::min(bits, width);
    };
    Loss least{UINT64_MAX, 0};
    std::uint16_t best = 0;
    for (const std::uint16_t index : signature.by_size(place_.bit_addresses)) {
        context_.budget.spend(std::max<std::size_t>(arguments_.size(), 1), choosing);
        if (index >= visible) {
            continue;
        }
        const std::vector<Parameter>& parameters = signature.overloads[index].parameters;
        Loss loss;
        for (std::size_t i = 0; i < parameters.size(); ++i) {
            loss.first += beyond(needed_by(signature, parameters[i].measure), parameters[i].width);
            loss.second += beyond(stated_widths_[i], parameters[i].width);
        }
        if (loss == Loss{}) {
            return index;
        }
        if (loss < least) {
            least = loss;
            best = index;
        }
    }
    return best;
}

std::uint16_t BestFit::choose(std::size_t statement) {
    const Statement& instruction = program_.statements[statement];
    const Signature& signature = program_.instructions.signature(instruction.signature);
    place_ = program_.place_of(statement);
    arguments_.clear();
    stated_widths_.clear();
    for (std::size_t i = 0; i < signature.overloads.front().parameters.size(); ++i) {
        const Expression& argument = program_.values[instruction.operand + i];
        arguments_.push_back(program_.evaluator.evaluate(argument, place_));
        stated_widths_.push_back(argument.stated_width);
    }
    context_.budget.spend(signature.measures.size() / 16, choosing);
    needs_.assign(signature.measures.size(), not_measured);

    constexpr std::size_t overloads_per_measure = 8; // with fewer, searching is the faster
    if (signature.overloads.size() <= overloads_per_measure * signature.measures.size()) {
        return search(signature, instruction.overloads);
    }
    key_ = {instruction.signature, instruction.overloads, place_.bit_addresses ? 1U : 0U};
    key_.insert(key_.end(), stated_widths_.begin(), stated_widths_.end());
    for (std::uint32_t measure = 0; measure < signature.measures.size(); ++measure) {
        key_.push_back(needed_by(signature, measure));
    }
    if (const auto known = choices_.find(key_); known != choices_.end()) {
        return known->second;
    }
    constexpr std::size_t most_remembered = 1U << 14U;
    if (choices_.size() == most_remembered) {
        choices_.clear();
    }
    return choices_[key_] = search(signature, instruction.overloads);
}

} // namespace oddcore::custasm
