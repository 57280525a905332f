#include "oddcore/assemblers/custasm/instruction_set.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::custasm {
namespace {

/// Whether the earlier one takes all that the later one takes, and is no longer.
bool hides(const Definition& earlier, const Definition& later) {
    return earlier.bits(false) <= later.bits(false) && earlier.bits(true) <= later.bits(true) &&
           std::ranges::equal(earlier.parameters, later.parameters,
                              [](const Parameter& left, const Parameter& right) {
                                  return left.width == right.width && left.measure == right.measure;
                              });
}

} // namespace

InstructionSet::NodeId InstructionSet::child(NodeId parent, NameId token) const {
    const auto found = edges_.find(edge(parent, token));
    return found != edges_.end() ? found->second : 0;
}

Signature& InstructionSet::signature_for(const Definition& definition) {
    NodeId id = 0;
    for (const NameId token : definition.pattern) {
        const auto [entry, is_new] =
            edges_.emplace(edge(id, token), static_cast<NodeId>(nodes_.size()));
        if (is_new) {
            nodes_.push_back({token, definition.span});
            nodes_[id].children.push_back(entry->second);
        }
        if (token == any_value) {
            nodes_[id].after_value = entry->second;
        }
        id = entry->second;
    }
    const std::uint32_t index =
        nodes_[id].signature.value_or(static_cast<std::uint32_t>(signatures_.size()));
    nodes_[id].signature = index;
    return index < signatures_.size() ? signatures_[index] : signatures_.emplace_back();
}

std::uint32_t InstructionSet::measure_for(Signature& signature, std::uint32_t argument,
                                          const Parameter& parameter) {
    const auto terms_of = [&](const Parameter& some) {
        return expressions_.terms_of(some.override_value.value_or(Expression{}));
    };
    context_.budget.spend(signature.measures.size() * (1 + terms_of(parameter).size() / 8),
                          "comparing overloads");
    for (std::uint32_t index = 0; index < signature.measures.size(); ++index) {
        const Signature::Measure& known = signature.measures[index];
        if (known.argument == argument &&
            std::ranges::equal(terms_of(known.parameter), terms_of(parameter))) {
            return index;
        }
    }
    if (parameter.override_value && parameter.override_value->has_address()) {
        signature.overrides_use_addresses = true;
    }
    signature.measures.push_back({argument, parameter});
    return static_cast<std::uint32_t>(signature.measures.size() - 1);
}

void InstructionSet::add(Definition definition) {
    parts_ += definition.pattern.size() + definition.layout.size();
    if (parts_ > limits::definition_parts) {
        refuse_more_than(limits::definition_parts, "items in all definitions");
    }
    context_.names[definition.pattern.front()].starts_instruction = true;
    Signature& signature = signature_for(definition);
    if (signature.overloads.size() == limits::overloads) {
        refuse_more_than(limits::overloads, "overloads of one signature");
    }
    for (std::uint32_t argument = 0; argument < definition.parameters.size(); ++argument) {
        Parameter& parameter = definition.parameters[argument];
        parameter.measure = measure_for(signature, argument, parameter);
    }
    context_.budget.spend(signature.overloads.size() * (1 + definition.parameters.size() / 8),
                          "comparing overloads");
    for (const Definition& earlier : signature.overloads) {
        if (hides(earlier, definition)) {
            const Sources::Line line = context_.sources.line_of(earlier.span);
            context_.reporter.warn(
                definition.span,
                fmt::format("this definition is never chosen, since the one at {}:{} "
                            "has the same signature and is no longer",
                            line.file->name(), line.number));
            return;
        }
    }
    const auto index = static_cast<std::uint16_t>(signature.overloads.size());
    signature.overloads.push_back(std::move(definition));
    for (const bool bit_addresses : {false, true}) {
        const auto size_of = [&](std::uint16_t overload) {
            return signature.overloads[overload].bits(bit_addresses);
        };
        std::vector<std::uint16_t>& order = signature.orders[bit_addresses ? 1 : 0];
        order.insert(std::ranges::upper_bound(order, size_of(index), {}, size_of), index);
    }
}

} // namespace oddcore::custasm
