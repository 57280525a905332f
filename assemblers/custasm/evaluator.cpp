#include "oddcore/assemblers/custasm/evaluator.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::custasm {
namespace {

/// About what GMP takes, in steps of the budget.
std::size_t cost_of(char operation, const Value& left, const Value& right) {
    constexpr std::size_t allocations = 32;
    constexpr std::size_t where_multiplication_gets_clever = 64;
    const std::size_t longer = std::max(left.limbs(), right.limbs());
    if (longer == 0) {
        return 0;
    }
    const bool is_sum = operation == '+' || operation == '-';
    const std::size_t factor =
        is_sum ? 0 : std::min({left.limbs(), right.limbs(), where_multiplication_gets_clever});
    return allocations + longer * (1 + factor);
}

} // namespace

Value Evaluator::address_of(std::size_t statement, Place place) {
    const std::int64_t bits = addresses_.start_of(statement);
    rounded_ = rounded_ || (!place.bit_addresses && bits % 8 != 0);
    return Value::of_integer(place.bit_addresses ? bits : bits / 8);
}

Value Evaluator::operand(Term term, Place place, const Value& val) {
    switch (term.kind) {
    case Term::Kind::number: return Value::of_integer(std::int64_t{term.operand});
    case Term::Kind::constant: return expressions_.constant(term.operand);
    case Term::Kind::here: return address_of(place.statement, place);
    case Term::Kind::val: return val;
    default: break;
    }
    const Name& name = context_.names[term.operand];
    if (name.meaning == Name::Meaning::label) {
        return address_of(name.place, place);
    }
    return name.is_label() ? Value::of_integer(std::int64_t{name.place})
                           : Value{Value::Kind::unknown};
}

Value Evaluator::evaluate(const Expression& expression, Place place, const Value& val) {
    constexpr std::string_view activity = "working out expressions";
    context_.budget.spend(expression.term_count, activity);
    stack_.clear();
    for (const Term term : expressions_.terms_of(expression)) {
        if (term.kind == Term::Kind::negation) {
            context_.budget.spend(cost_of('-', {}, stack_.back()), activity);
            stack_.back() = negated(stack_.back());
        } else if (term.kind == Term::Kind::operation) {
            const auto operation = static_cast<char>(term.operand);
            Value& left = stack_[stack_.size() - 2];
            context_.budget.spend(cost_of(operation, left, stack_.back()), activity);
            left = combined(operation, left, stack_.back());
            stack_.pop_back();
        } else {
            stack_.push_back(operand(term, place, val));
        }
    }
    context_.budget.spend(stack_.back().limbs(), activity);
    return std::move(stack_.back());
}

std::uint32_t Evaluator::read_count(Line& line, std::string_view what, std::uint32_t least,
                                    std::uint32_t most) {
    const Expression expression = expressions_.parse(line, {});
    if (expression.has_address()) {
        throw StatementError(
            expression.span,
            fmt::format("{} must be a number, and cannot depend on a label or '$'", what));
    }
    const Value value = evaluate(expression, {});
    if (value.is_fault()) {
        throw StatementError(expression.span, explanation_of(value.kind));
    }
    if (value.kind != Value::Kind::integer || value.big != nullptr || value.small < least ||
        value.small > most) {
        throw StatementError(expression.span,
                             fmt::format("{} must be an integer from {} to {}", what, least, most));
    }
    return static_cast<std::uint32_t>(value.small);
}

} // namespace oddcore::custasm
