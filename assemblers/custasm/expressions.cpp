#include "oddcore/assemblers/custasm/expressions.hpp"

#include <algorithm>

namespace oddcore::custasm {
namespace {

constexpr std::uint32_t bit_address_width = 35;

int precedence_of(char operation) {
    switch (operation) {
    case '(': return 0;
    case '+':
    case '-': return 1;
    case '~': return 3;
    default: return 2;
    }
}

} // namespace

std::uint32_t Expression::width(bool bit_addresses) const {
    if (has_float || !has_address()) {
        return literal_width;
    }
    return std::max(literal_width, bit_addresses ? bit_address_width : bus_width);
}

void Expressions::add_term(Term::Kind kind, std::uint32_t operand) {
    if (terms_.size() >= limits::terms) {
        refuse_more_than(limits::terms, "values and operators");
    }
    terms_.push_back({kind, operand});
}

void Expressions::add_literal(Literal literal, Expression& expression) {
    const Value& value = literal.value;
    if (value.is_float() && !expression.has_float) {
        expression.has_float = true;
        expression.literal_width = 0;
    }
    if (value.is_float() == expression.has_float) {
        expression.literal_width = std::max(expression.literal_width, literal.width);
    }
    if (literal.states_width) {
        expression.stated_width = std::max(expression.stated_width, literal.width);
    }
    if (value.kind == Value::Kind::integer && value.big == nullptr && value.small <= UINT32_MAX) {
        add_term(Term::Kind::number, static_cast<std::uint32_t>(value.small));
        return;
    }
    constexpr std::size_t steps_per_constant = 16;
    context_.budget.spend(steps_per_constant * (1 + value.limbs()), "reading long literals");
    add_term(Term::Kind::constant, static_cast<std::uint32_t>(constants_.size()));
    constants_.push_back(std::move(literal.value));
}

void Expressions::add_operand(Line& line, const Syntax& syntax, Expression& expression) {
    const Token& token = line.peek();
    if (token.kind == Token::Kind::string) {
        add_literal(string_literal(line.take_string("a string")), expression);
        return;
    }
    if (!token.is_operand()) {
        line.expected("a value");
    }
    line.take();
    if (token.kind == Token::Kind::number) {
        add_literal(number_literal(token, syntax.default_width), expression);
    } else if (token.name == '$') {
        expression.has_here = true;
        add_term(Term::Kind::here);
    } else if (token.name == keyword::val && syntax.knows_val) {
        expression.has_val = true;
        add_term(Term::Kind::val);
    } else {
        expression.has_label = true;
        add_term(Term::Kind::label, token.name);
        if (!context_.names[token.name].is_label()) {
            early_uses.push_back({token.name, token.span});
        }
    }
}

void Expressions::add_waiting_operators(int least_precedence) {
    for (; !waiting_.empty() && precedence_of(waiting_.back()) >= least_precedence;
         waiting_.pop_back()) {
        add_term(waiting_.back() == '~' ? Term::Kind::negation : Term::Kind::operation,
                 static_cast<std::uint32_t>(waiting_.back()));
    }
}

Expression Expressions::parse(Line& line, const Syntax& syntax) {
    const std::size_t first = line.position;
    Expression expression{.first_term = static_cast<std::uint32_t>(terms_.size())};
    waiting_.clear();
    std::size_t depth = 0;
    while (true) {
        while (line.peek().is_sign() || line.peek().name == '(') {
            if (line.accept('(')) {
                waiting_ += '(';
                ++depth;
            } else if (line.take().name == '-') {
                waiting_ += '~';
            }
        }
        add_operand(line, syntax, expression);
        for (; depth > 0 && line.accept(')'); --depth) {
            add_waiting_operators(1);
            waiting_.pop_back();
        }
        if (!line.peek().is_operator() || line.position >= syntax.end ||
            (syntax.in_list && depth == 0 && line.starts_signed_value(line.position))) {
            break;
        }
        const auto operation = static_cast<char>(line.take().name);
        add_waiting_operators(precedence_of(operation));
        waiting_ += operation;
    }
    if (depth > 0) {
        line.expected("an operator or ')'");
    }
    add_waiting_operators(1);
    expression.term_count = static_cast<std::uint32_t>(terms_.size()) - expression.first_term;
    expression.span = line.span_since(first);
    return expression;
}

std::size_t operand_end(const Line& line, std::size_t first, Budget& budget) {
    std::size_t depth = 0;
    bool wants_operand = true;
    for (std::size_t index = first;; ++index) {
        budget.spend(1, "matching instructions");
        const Token& token = line.tokens[index];
        if (wants_operand ? token.is_operand() : token.is_operator()) {
            wants_operand = !wants_operand;
        } else if (token.name == (wants_operand ? '(' : ')')) {
            depth = wants_operand ? depth + 1 : depth - 1;
        } else if (!token.is_sign()) {
            return 0;
        }
        if (depth == 0 && !wants_operand) {
            return index + 1;
        }
    }
}

} // namespace oddcore::custasm
