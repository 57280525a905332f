#pragma once

#include "oddcore/assemblers/sources.hpp"

#include <string>
#include <string_view>

namespace oddcore::kmas {

struct Token {
    enum class Kind {
        end,       ///< Of the line. A comment is part of it.
        word,      ///< A mnemonic, register, keyword or name.
        directive, ///< `.word`
        label,     ///< `@word`
        number,    ///< Starts with a digit. It is checked when it is read.
        string,    ///< With its quotes.
        character, ///< With its quotes.
        mark,      ///< Any other single character.
    };

    Kind kind = Kind::end;
    std::string_view text;
    Span span;

    /// Whether this is that mark or, in either case, that keyword.
    bool is(std::string_view spelling) const;
    /// For "expected ..., found ...".
    std::string describe() const;
};

/// The tokens of one line. Throws StatementError at a quote that is not closed.
class LineLexer {
public:
    LineLexer(std::string_view line, std::uint32_t offset) : rest_(line), offset_(offset) {}

    Token peek() const;
    Token next();
    /// Takes the next token only if it is `spelling`.
    bool accept(std::string_view spelling);
    /// The span of the last token taken.
    Span previous() const { return previous_; }

private:
    std::string_view rest_;
    std::uint32_t offset_;
    Span previous_;
};

} // namespace oddcore::kmas
