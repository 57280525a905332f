#pragma once

#include "oddcore/assemblers/custasm/context.hpp"
#include "oddcore/assemblers/custasm/literals.hpp"

#include <span>
#include <vector>

namespace oddcore::custasm {

/// One step of an expression in postfix order.
struct Term {
    enum class Kind : std::uint8_t { number, constant, label, here, val, negation, operation };

    Kind kind = Kind::number;
    /// The number, an index into the constants, a label's name, or an operator's character.
    std::uint32_t operand = 0;

    bool operator==(const Term&) const = default;
};

struct Expression {
    Span span;
    std::uint32_t first_term = 0;
    std::uint32_t term_count = 0;
    std::uint32_t literal_width = 0; ///< Of the widest literal, or of the widest float.
    std::uint32_t stated_width = 0;  ///< The largest that an integer spells out.
    bool has_float = false;
    bool has_label = false;
    bool has_here = false;
    bool has_val = false;

    bool has_address() const { return has_label || has_here; }
    std::uint32_t width(bool bit_addresses) const;
};

/// Parses expressions, and keeps their terms.
class Expressions {
public:
    struct Syntax {
        DefaultWidth default_width = DefaultWidth::bus;
        bool in_list = false; ///< Then `1 -2` is two values.
        bool knows_val = false;
        std::size_t end = SIZE_MAX; ///< The index of a token that it must leave alone.
    };

    /// The use of a name that was no label yet.
    struct EarlyUse {
        NameId name;
        Span span;
        NameId first_in_line = no_name; ///< Only in data, where that may be a misspelt instruction.
    };

    explicit Expressions(Context& context) : context_(context) {}

    /// Takes as many tokens as make an expression. Throws StatementError.
    Expression parse(Line& line, const Syntax& syntax);

    std::span<const Term> terms_of(const Expression& expression) const {
        return std::span(terms_).subspan(expression.first_term, expression.term_count);
    }
    const Value& constant(std::uint32_t index) const { return constants_[index]; }

    std::vector<EarlyUse> early_uses;

private:
    void add_term(Term::Kind kind, std::uint32_t operand = 0);
    void add_literal(Literal literal, Expression& expression);
    void add_operand(Line& line, const Syntax& syntax, Expression& expression);
    void add_waiting_operators(int least_precedence);

    Context& context_;
    std::vector<Term> terms_;
    std::deque<Value> constants_;
    std::string waiting_; ///< Operators and open parentheses. `~` is a minus sign.
};

/// The index after the signs and the operand or parentheses that start at `first`. 0 if they are
/// malformed. It looks at the form alone, and so can try out a signature.
std::size_t operand_end(const Line& line, std::size_t first, Budget& budget);

} // namespace oddcore::custasm
