#include "oddcore/assemblers/custasm/line.hpp"

#include "oddcore/assemblers/diagnostics.hpp"

#include <fmt/format.h>

namespace oddcore::custasm {

std::string Token::described() const {
    return kind == Kind::line_end ? "the end of the line" : in_quotes(text());
}

bool Line::accept(NameId name) {
    const bool found = peek().name == name;
    position += found ? 1 : 0;
    return found;
}

void Line::expect(char mark) {
    if (!accept(static_cast<NameId>(mark))) {
        expected(fmt::format("'{}'", mark));
    }
}

void Line::expect_end() const {
    if (!at_end()) {
        expected("the end of the line");
    }
}

void Line::expected(std::string_view what) const {
    throw StatementError(peek().span, fmt::format("expected {}, not {}", what, peek().described()));
}

const Token& Line::take_string(std::string_view what) {
    if (peek().kind != Token::Kind::string) {
        expected(what);
    }
    if (const auto doubt = sources_.file_of(peek().span).encoding_doubt(peek().text())) {
        throw StatementError(peek().span, *doubt);
    }
    return take();
}

Span Line::span_of(std::size_t first, std::size_t end) const {
    Span left = tokens[first].span;
    Span right = tokens[end > first ? end - 1 : first].span;
    while (left.origin != right.origin) {
        Span& inner = left.origin > right.origin ? left : right; // outer texts are entered first
        inner = sources_.site_of(inner.origin);
    }
    return left.through(right);
}

} // namespace oddcore::custasm
