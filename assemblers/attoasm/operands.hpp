#pragma once

#include "oddcore/assemblers/attoasm/program_builder.hpp"
#include "oddcore/assemblers/attoasm/reader.hpp"

namespace oddcore::attoasm {

/// Gives up on a statement whose error is already reported.
struct StatementAbandoned {
    bool skip_rest; ///< False if the reader is already at the next statement.
};

/// Parses the sums within statements, and the marks around them.
class Operands {
public:
    enum class Role : std::uint8_t { value, wire, count, address };

    Operands(Reader& reader, const Names& names, Labels& labels, Reporter& reporter)
        : reader_(reader), names_(names), labels_(labels), reporter_(reporter) {}

    /// A sum whose labels may be defined later.
    void parse_value(Value& value);

    /// A sum that is needed at once. If it is out of range, reports that and returns `least`.
    std::uint32_t parse_constant(Role role, std::string_view what, std::uint32_t least,
                                 std::uint32_t most);

    bool accept(char mark) {
        if (reader_.peek().first != mark) {
            return false;
        }
        reader_.take(1);
        return true;
    }
    void expect(char mark);
    [[noreturn]] void expected(std::string_view what);

private:
    std::int64_t parse_sum(Role role, Value* deferred);
    bool continues_sum(Role role);
    std::int64_t parse_literal();
    std::int64_t parse_known_name(Role role);
    void defer_name(Value& value, bool negative);
    [[noreturn]] void refuse_unknown(std::string_view spelling, Role role);

    Reader& reader_;
    const Names& names_;
    Labels& labels_;
    Reporter& reporter_;
    std::size_t label_uses_ = 0;
};

} // namespace oddcore::attoasm
