#pragma once

#include "oddcore/assemblers/custasm/names.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace oddcore::custasm {

struct Token {
    enum class Kind : std::uint8_t { word, number, string, mark, line_end };

    const char* characters = nullptr;
    Span span;
    NameId name = no_name; ///< A number has one only if some signature holds it.
    Kind kind = Kind::line_end;
    bool follows_gap = false;

    std::string_view text() const { return {characters, span.length}; }
    bool is_sign() const { return name == '+' || name == '-'; }
    bool is_operator() const { return is_sign() || name == '*' || name == '/' || name == '%'; }
    bool is_operand() const { return kind <= Kind::string || name == '$'; }
    /// As a message names it.
    std::string described() const;
};

/// The tokens of one line after expansion, and a place among them. The last is the line's end.
class Line {
public:
    explicit Line(const Sources& sources) : sources_(sources) {}

    std::vector<Token> tokens;
    std::size_t position = 0;
    bool is_broken = false; ///< Some of it could not be read, which has been reported.

    const Token& peek(std::size_t ahead = 0) const { return tokens[position + ahead]; }
    const Token& take() { return tokens[position++]; }
    bool at_end() const { return peek().kind == Token::Kind::line_end; }
    bool accept(NameId name);

    /// These throw StatementError.
    void expect(char mark);
    void expect_end() const;
    [[noreturn]] void expected(std::string_view what) const;
    /// The next token, which must be a string, in an encoding that is beyond doubt.
    const Token& take_string(std::string_view what);

    /// Whether a sign there has a gap before it and none after, as in `1 -2`.
    bool starts_signed_value(std::size_t index) const {
        return tokens[index].is_sign() && tokens[index].follows_gap &&
               !tokens[index + 1].follows_gap;
    }

    /// The tokens from `first` to before `end`, in the innermost text that gave them all.
    Span span_of(std::size_t first, std::size_t end) const;
    Span span_since(std::size_t first) const { return span_of(first, position); }
    Span rest() const { return span_of(position, tokens.size() - 1); }

private:
    const Sources& sources_;
};

} // namespace oddcore::custasm
