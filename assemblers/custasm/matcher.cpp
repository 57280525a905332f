#include "oddcore/assemblers/custasm/matcher.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::custasm {

std::optional<std::uint32_t> Matcher::match() {
    arguments_.clear();
    dead_ends_.clear();
    return match_from(0, line_.position);
}

bool Matcher::may_start_argument(const InstructionSet::Node& node, std::size_t position) const {
    const Token& token = line_.tokens[position];
    // Between two arguments that only a gap separates, `1 -2` is both and `1 - 2` is one.
    return node.token != any_value ||
           (token.is_sign() ? line_.starts_signed_value(position) : token.follows_gap);
}

std::optional<std::uint32_t> Matcher::match_argument(const InstructionSet::Node& node,
                                                     std::size_t first) {
    std::size_t end = operand_end(line_, first, context_.budget);
    while (end != 0) {
        arguments_.push_back({first, end});
        if (const auto signature = match_from(node.after_value, end)) {
            return signature;
        }
        arguments_.pop_back();
        end = line_.tokens[end].is_operator() ? operand_end(line_, end + 1, context_.budget) : 0;
    }
    return std::nullopt;
}

std::optional<std::uint32_t> Matcher::match_from(NodeId id, std::size_t position) {
    constexpr std::size_t steps_per_dead_end = 16;
    if (!dead_ends_.empty()) {
        context_.budget.spend(steps_per_dead_end, "matching instructions");
        if (dead_ends_.contains({position, id})) {
            return std::nullopt;
        }
    }
    const InstructionSet::Node& node = instructions_.node(id);
    const Token& token = line_.tokens[position];
    std::optional<std::uint32_t> signature;
    if (token.kind == Token::Kind::line_end) {
        signature = node.signature;
    } else if (const NodeId next = instructions_.child(id, token.name); next != 0) {
        signature = match_from(next, position + 1);
    }
    if (!signature && node.after_value != 0 && may_start_argument(node, position)) {
        signature = match_argument(node, position);
    }
    if (!signature) {
        if (dead_ends_.size() >= limits::line_tokens) {
            refuse_more_than(limits::line_tokens, "ways to divide a line into arguments");
        }
        dead_ends_.insert({position, id});
    }
    return signature;
}

std::string Matcher::wanted_by(const InstructionSet::Node& node, NodeId child,
                               std::size_t position) const {
    const NameId wanted = instructions_.node(child).token;
    const Token& token = line_.tokens[position];
    if (wanted == token.name) {
        return {};
    }
    if (wanted != any_value) {
        return fmt::format("{}, not {}",
                           in_quotes(wanted < keyword::def
                                         ? std::string(1, static_cast<char>(wanted))
                                         : std::string(context_.names[wanted].spelling)),
                           token.described());
    }
    if (operand_end(line_, position, context_.budget) != 0) {
        return may_start_argument(node, position)
                   ? ""
                   : "another argument, set off by a space, at " + token.described();
    }
    return token.is_sign() || token.name == '('
               ? "a value, and the one from " + token.described() + " on is incomplete"
               : "a value, not " + token.described();
}

std::vector<Diagnostic::Note> Matcher::nearest() const {
    constexpr std::size_t most_notes = 4;
    std::vector<Diagnostic::Note> notes;
    const auto add_note = [&](Span definition, const std::string& wanted) {
        if (!wanted.empty() && notes.size() < most_notes &&
            std::ranges::none_of(
                notes, [&](const auto& note) { return note.span.offset == definition.offset; })) {
            notes.push_back({definition, "this one expects " + wanted});
        }
    };
    for (auto end = dead_ends_.rbegin(); end != dead_ends_.rend() && end->second != 0; ++end) {
        const auto [position, id] = *end;
        const InstructionSet::Node& node = instructions_.node(id);
        if (node.signature) {
            add_note(instructions_.signature(*node.signature).overloads.front().span,
                     "the end of the line, not " + line_.tokens[position].described());
        }
        for (std::size_t i = 0; i < node.children.size() && notes.size() < most_notes; ++i) {
            context_.budget.spend(Budget::per_statement, "matching instructions");
            add_note(instructions_.node(node.children[i]).first_definition,
                     wanted_by(node, node.children[i], position));
        }
    }
    return notes;
}

} // namespace oddcore::custasm
