#pragma once

#include "oddcore/assemblers/asmc/statement.hpp"

namespace oddcore::asmc {

struct Argument {
    Value value;
    Span span;
};

/// `now` is for a value that the first pass needs, and so admits only names that are defined.
enum class Needed : std::uint8_t { now, later };

Argument read_expression(Statement& statement, Needed needed);

/// A number, a name, a B register, `*`, `++`, `--`, or an expression in parentheses.
Argument read_term(Statement& statement, Needed needed);
bool starts_term(const Token& token);

// Each of these complains of a value of another type, and makes it unknown.
Argument as_plain_number(Statement& statement, Argument argument, std::string_view role);
Argument as_unindexed(Statement& statement, Argument argument, std::string_view role);

/// An expression that must be a plain number in the first pass.
inline Argument read_plain_number(Statement& statement, std::string_view role) {
    return as_plain_number(statement, read_expression(statement, Needed::now), role);
}

} // namespace oddcore::asmc
