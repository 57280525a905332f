#include "oddcore/assemblers/kmas/lexer.hpp"

#include "oddcore/assemblers/diagnostics.hpp"
#include "oddcore/support/utf8.hpp"
#include "oddcore/support/words.hpp"

#include <algorithm>

namespace oddcore::kmas {
namespace {

using Kind = Token::Kind;

std::size_t word_end(std::string_view text) {
    return static_cast<std::size_t>(
        std::find_if_not(text.begin() + 1, text.end(), is_name_character) - text.begin());
}

/// Strings have no escapes, so a backslash in one is a backslash. Characters have them.
std::size_t closing_quote(std::string_view text) {
    if (text.starts_with(R"('\'')")) {
        return 3;
    }
    return text.find(text.front(), 1);
}

} // namespace

bool Token::is(std::string_view spelling) const {
    return equal_ignoring_case(text, spelling);
}

std::string Token::describe() const {
    return kind == Kind::end ? "the end of the line" : in_quotes(text);
}

Token LineLexer::peek() const {
    std::string_view text = rest_;
    while (const std::size_t blank = utf8::blank_bytes(text)) {
        text.remove_prefix(blank);
    }
    const auto token = [&](Kind kind, std::size_t size) {
        const auto start = static_cast<std::uint32_t>(offset_ + rest_.size() - text.size());
        return Token{kind, text.substr(0, size), {start, static_cast<std::uint32_t>(size)}};
    };
    if (text.empty() || text.front() == ';') {
        return {Kind::end, {}, {offset_, 0}};
    }
    const char first = text.front();
    if (is_name_character(first)) {
        return token(is_digit(first) ? Kind::number : Kind::word, word_end(text));
    }
    if (first == '.' || first == '@') {
        return token(first == '.' ? Kind::directive : Kind::label, word_end(text));
    }
    if (first == '"' || first == '\'') {
        const std::size_t close = closing_quote(text);
        if (close == std::string::npos) {
            throw StatementError(token(Kind::string, text.size()).span,
                                 first == '"' ? "the string has no closing quote"
                                              : "the character has no closing quote");
        }
        return token(first == '"' ? Kind::string : Kind::character, close + 1);
    }
    return token(Kind::mark, utf8::first(text).bytes);
}

Token LineLexer::next() {
    const Token token = peek();
    const std::uint32_t end = token.span.offset + token.span.length;
    rest_.remove_prefix(end - offset_);
    offset_ = end;
    previous_ = token.span;
    return token;
}

bool LineLexer::accept(std::string_view spelling) {
    if (!peek().is(spelling)) {
        return false;
    }
    next();
    return true;
}

} // namespace oddcore::kmas
