#pragma once

#include "oddcore/assemblers/asmc/tapes.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace oddcore::asmc {

struct Token {
    enum class Kind : std::uint8_t {
        end,     ///< Of the statement. A line comment is part of it.
        name,    ///< With its `#`, if it has one. It is checked when it is used.
        keyword, ///< A reserved word.
        number,  ///< Starts with a digit. It is checked when it is read.
        text,    ///< With its apostrophes.
        mark,    ///< An operator, a separator or a stray character.
    };

    Kind kind = Kind::end;
    std::string_view text;
    Span span;
    std::string word; ///< A name or keyword in capitals, or a mark.

    /// Whether this is that keyword or mark.
    bool is(std::string_view spelling) const { return kind != Kind::name && word == spelling; }
    bool is_register() const {
        return kind == Kind::keyword && word.size() == 2 && word < "B8" && word >= "B0";
    }
    std::uint8_t register_number() const { return static_cast<std::uint8_t>(word[1] - '0'); }
    /// For "expected ..., found ...".
    std::string describe() const;
};

/// The tokens of one statement, which comments and texts may spread over several lines.
class Lexer {
public:
    /// `text` is the part of `source` that starts at `start`.
    Lexer(const SourceText& source, std::string_view text, Span start)
        : source_(&source), rest_(text), previous_{start.offset, 0, start.origin} {}

    const SourceText& source() const { return *source_; }

    const Token& peek();
    Token next();
    /// Takes the next token only if it is `spelling`.
    bool accept(std::string_view spelling);
    bool at_end() { return peek().kind == Token::Kind::end; }
    /// What was taken last.
    Span previous() const { return previous_; }
    /// Whether the next token touches what was taken last.
    bool is_touching() { return peek().span.offset == previous_.offset + previous_.length; }

    // Constants have rules of their own, so they are read a character at a time.
    std::string_view rest() const { return rest_; }
    Span take(std::size_t bytes);
    /// Takes the next character only if it is `capital`, in either case.
    bool accept_character(char capital);
    void skip_blanks();

private:
    Token scan(std::string_view text, Span start) const;

    const SourceText* source_;
    std::string_view rest_;
    Span previous_;
    Token next_;
    bool is_scanned_ = false;
};

/// How far a statement reaches.
struct Extent {
    std::string_view text; ///< All its lines, without the last line end.
    Span tokens;           ///< From its first token to its last.
    /// The opening of a comment or text that runs to the end of the file.
    std::optional<Span> unclosed;
};

/// Of the statement at `offset` in the source's text.
Extent measure_statement(const SourceText& source, std::size_t offset, std::uint32_t origin);

} // namespace oddcore::asmc
