#include "oddcore/assemblers/asmc/expression.hpp"

#include "oddcore/assemblers/asmc/limits.hpp"
#include "oddcore/assemblers/asmc/numbers.hpp"
#include "oddcore/assemblers/asmc/texts.hpp"

#include <fmt/format.h>

#include <vector>

namespace oddcore::asmc {
namespace {

using Kind = Token::Kind;

void report_undefined(Statement& statement, const Token& token, Name& name) {
    if (statement.reports_undefined && !statement.fault && !name.is_reported) {
        name.is_reported = true;
        statement.complain(Byk::undefined_name, token.span,
                           fmt::format("{} is not defined{}", in_quotes(token.word),
                                       token.word.starts_with('#')
                                           ? " in this text"
                                           : statement.names.suggestion_for(token.word)));
    }
}

Value value_of_name(Statement& statement, const Token& token, Needed needed) {
    const std::string key = statement.full_name(token);
    if (key.empty()) {
        return Value::unknown();
    }
    if (key == statement.defining) {
        statement.complain(Byk::defines_itself, token.span,
                           in_quotes(token.word) + " is used in its own definition");
        return Value::unknown();
    }
    Name& name = statement.names.mention(key, token.span, statement.reading.line_of(token.span));
    name.is_used = true;
    if (needed == Needed::now && !name.is_defined_by_now(statement.stage)) {
        statement.complain(Byk::not_computable, token.span,
                           in_quotes(token.word) + " must be defined before this statement, as the "
                                                   "first pass needs its value");
        return Value::unknown();
    }
    if (name.is_identifier) {
        statement.complain(Byk::not_computable, token.span,
                           in_quotes(token.word) +
                               " only identifies a directive, and has no value");
    } else if (!name.is_defined() && statement.stage == Stage::generation) {
        report_undefined(statement, token, name);
    }
    return name.value;
}

Value test_name(Statement& statement) {
    if (statement.lexer.peek().kind != Kind::name) {
        statement.expected(Byk::bad_expression, "a name after '?'");
    }
    const Name* name = statement.names.find(statement.full_name(statement.lexer.next()));
    return Value::of(name != nullptr && name->is_defined_by_now(statement.stage) ? 1 : 0);
}

Value read_number(Lexer& lexer, const Token& token) {
    const std::uint64_t number = lexer.rest().starts_with('\'')
                                     ? read_character_number(lexer, token.text, token.span)
                                     : natural_number(token.text, token.span);
    if (number >= odra::memory_words) {
        fail(Byk::bad_number, token.span.through(lexer.previous()),
             "a number in an address expression may not exceed 8191; a larger one needs a DS");
    }
    return Value::of(static_cast<unsigned>(number));
}

Value read_atom(Statement& statement, Needed needed) {
    if (statement.lexer.accept("?")) {
        return test_name(statement);
    }
    if (!starts_term(statement.lexer.peek())) {
        statement.expected(Byk::bad_expression, statement.lexer.peek().is("-")
                                                    ? "an operand, which has no sign (write 0-x)"
                                                    : "an operand");
    }
    const Token token = statement.lexer.next();
    switch (token.kind) {
    case Kind::number: return read_number(statement.lexer, token);
    case Kind::name: return value_of_name(statement, token, needed);
    case Kind::keyword: return {.index = token.register_number()};
    default:
        return token.is("*") ? statement.location
                             : statement.location.plus(token.is("++") ? 1 : odra::memory_words - 1);
    }
}

/// The original's two stacks, whose height is a documented limit.
class Calculator {
public:
    Calculator(Statement& statement, Needed needed) : statement_(statement), needed_(needed) {}

    Argument read(bool only_a_term) {
        Lexer& lexer = statement_.lexer;
        const Span start = lexer.peek().span;
        for (;;) {
            for (; lexer.peek().is("("); ++open_) {
                push(lexer.next());
            }
            Value& atom = operands_.emplace_back(read_atom(statement_, needed_));
            if (atom.is_address && !atom.label) {
                atom.label = atom.number;
            }
            for (; open_ > 0 && lexer.accept(")"); --open_) {
                reduce(1);
                operators_.pop_back();
            }
            const int priority = priority_of(lexer.peek().word);
            if (priority == 0 || (only_a_term && open_ == 0)) {
                break;
            }
            reduce(priority);
            push(lexer.next());
        }
        if (open_ > 0) {
            statement_.expected(Byk::unclosed_bracket, "')'");
        }
        reduce(1);
        if (const std::optional<odra::Address> label = operands_.back().label) {
            statement_.labels_used.push_back(*label);
        }
        return {operands_.back(), start.through(lexer.previous())};
    }

private:
    void push(Token token) {
        // The original goes on to the value after this error. So does this, within reason.
        if (operators_.size() >= max_waiting_operators) {
            const std::string explanation = fmt::format(
                "more than {} operators and parentheses are waiting; split the expression with EQU",
                max_waiting_operators);
            statement_.complain(Byk::too_complex, token.span, explanation);
            if (operators_.size() >= 2 * max_waiting_operators) {
                fail(Byk::too_complex, token.span, explanation);
            }
        }
        operators_.push_back(std::move(token));
    }

    /// Stops at a parenthesis, whose priority is 0.
    void reduce(int least_priority) {
        while (!operators_.empty() && priority_of(operators_.back().word) >= least_priority) {
            const Value right = operands_.back();
            operands_.pop_back();
            operands_.back() = result_of(operators_.back(), operands_.back(), right);
            operators_.pop_back();
        }
    }

    Value result_of(const Token& operation, const Value& left, const Value& right) {
        const std::optional<Value> result = apply(operation.word, left, right);
        if (!result) {
            const bool differ = left.index && right.index && left.index != right.index;
            statement_.complain(Byk::wrong_types, operation.span,
                                fmt::format("'{}' cannot take {} and {}{}", operation.word,
                                            left.type_name(), right.type_name(),
                                            differ ? " with different registers" : ""));
            return Value::unknown();
        }
        if (!result->is_known && left.is_known && right.is_known &&
            statement_.stage == Stage::generation) {
            statement_.complain(Byk::division_by_zero, operation.span, "the divisor is 0");
        }
        return *result;
    }

    Statement& statement_;
    Needed needed_;
    std::vector<Token> operators_;
    std::vector<Value> operands_;
    std::size_t open_ = 0;
};

} // namespace

Argument read_expression(Statement& statement, Needed needed) {
    return Calculator(statement, needed).read(false);
}

Argument read_term(Statement& statement, Needed needed) {
    return Calculator(statement, needed).read(true);
}

bool starts_term(const Token& token) {
    return token.kind == Kind::number || token.kind == Kind::name || token.is_register() ||
           token.is("(") || token.is("*") || token.is("++") || token.is("--");
}

Argument as_plain_number(Statement& statement, Argument argument, std::string_view role) {
    if (!argument.value.is_plain_number()) {
        statement.complain(Byk::not_a_plain_number, argument.span,
                           fmt::format("{} must be a plain number, and this is {}", role,
                                       argument.value.type_name()));
        argument.value = Value::unknown();
    }
    return argument;
}

Argument as_unindexed(Statement& statement, Argument argument, std::string_view role) {
    if (const auto index = argument.value.index) {
        statement.complain(Byk::is_indexed, argument.span,
                           fmt::format("{} cannot be indexed, and this holds B{}", role, *index));
        argument.value = Value::unknown();
    }
    return argument;
}

} // namespace oddcore::asmc
