#include "oddcore/assemblers/asmc/conditions.hpp"

#include "oddcore/assemblers/asmc/expression.hpp"
#include "oddcore/assemblers/asmc/limits.hpp"

#include <fmt/format.h>

#include <utility>

namespace oddcore::asmc {

bool Conditions::is_clause(const Token& keyword) {
    return keyword.is("AIF") || keyword.is("AELIF") || keyword.is("AELSE") || keyword.is("AFI");
}

bool Conditions::is_reached(const Token& keyword) const {
    return keyword.is("AIF") || open_.empty() ? is_active() : open_.back().is_reached;
}

Value Conditions::decide(Statement& statement, Construct& construct) {
    // If the condition is wrong, no clause is assembled.
    construct.state = State::done;
    const bool had_lost_text = std::exchange(has_lost_text_, true);
    const Value condition = read_expression(statement, Needed::now).value;
    statement.expect_end();
    if (condition.is_known) {
        construct.state = condition.is_true() ? State::active : State::seeking;
        has_lost_text_ = had_lost_text;
    }
    return condition;
}

std::optional<Value> Conditions::read_clause(Statement& statement, const Token& keyword) {
    if (keyword.is("AIF")) {
        if (open_.size() >= max_condition_depth) {
            statement.complain(Byk::clauses_too_deep, keyword.span,
                               fmt::format("AIF nests only {} deep", max_condition_depth));
        }
        open_.push_back({statement.label_name(), keyword.span, is_active()});
        return open_.back().is_reached ? std::optional(decide(statement, open_.back()))
                                       : std::nullopt;
    }
    if (open_.empty() || open_.back().start.origin != keyword.span.origin) {
        fail(Byk::misplaced_clause, keyword.span,
             keyword.word + " has no AIF before it in this text");
    }
    Construct& construct = open_.back();
    match_identifier(statement, construct.identifier, "AIF", construct.start);
    if (keyword.is("AFI")) {
        open_.pop_back();
    } else if (construct.has_else) {
        construct.state = State::done;
        fail(Byk::misplaced_clause, keyword.span, keyword.word + " cannot follow AELSE");
    } else if (keyword.is("AELSE")) {
        construct.has_else = true;
        construct.state = construct.state == State::seeking ? State::active : State::done;
    } else if (construct.state == State::seeking) {
        return decide(statement, construct);
    } else {
        construct.state = State::done;
        return std::nullopt;
    }
    statement.expect_end();
    return std::nullopt;
}

std::optional<Diagnostic> Conditions::close_all(std::uint32_t origin) {
    std::optional<Diagnostic> unclosed;
    while (!open_.empty() && open_.back().start.origin == origin) {
        has_lost_text_ = has_lost_text_ || !is_active();
        unclosed = error(Byk::misplaced_clause, open_.back().start,
                         "this AIF has no AFI before the end of its text");
        open_.pop_back();
    }
    return unclosed;
}

void match_identifier(Statement& statement, const std::string& identifier, std::string_view opener,
                      Span start) {
    if (!statement.label) {
        return;
    }
    const Token label = *statement.label;
    if (statement.full_name(label) != identifier) {
        Diagnostic mismatch = error(
            Byk::identifiers_differ, label.span,
            fmt::format("{} is not the identifier of its {}, which has {}", in_quotes(label.word),
                        opener, identifier.empty() ? "none" : in_quotes(identifier)));
        mismatch.notes.push_back({start, fmt::format("the {} is here", opener)});
        statement.complain(std::move(mismatch));
    } else if (Name* name = statement.names.find(identifier)) {
        name->is_used = true;
    }
}

} // namespace oddcore::asmc
