#pragma once

#include "oddcore/assemblers/custasm/addresses.hpp"
#include "oddcore/assemblers/custasm/expressions.hpp"

#include <utility>

namespace oddcore::custasm {

/// The statement for which an expression is worked out.
struct Place {
    std::size_t statement = 0;
    bool bit_addresses = false;
};

class Evaluator {
public:
    Evaluator(Context& context, Expressions& expressions, const Addresses& addresses)
        : context_(context), expressions_(expressions), addresses_(addresses) {}

    /// What goes wrong is a kind of value, since it may mend when addresses move.
    Value evaluate(const Expression& expression, Place place, const Value& val = {});

    /// Parses an integer that depends on no address. Throws StatementError.
    std::uint32_t read_count(Line& line, std::string_view what, std::uint32_t least,
                             std::uint32_t most);

    /// Whether a byte address has been rounded since the last call.
    bool take_rounded() { return std::exchange(rounded_, false); }

private:
    Value address_of(std::size_t statement, Place place);
    Value operand(Term term, Place place, const Value& val);

    Context& context_;
    Expressions& expressions_;
    const Addresses& addresses_;
    std::vector<Value> stack_;
    bool rounded_ = false;
};

} // namespace oddcore::custasm
