#include "oddcore/assemblers/asmc/statement.hpp"

#include "oddcore/assemblers/asmc/alphabet.hpp"
#include "oddcore/assemblers/asmc/limits.hpp"
#include "oddcore/support/utf8.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

namespace oddcore::asmc {

void Statement::complain(Diagnostic diagnostic) {
    if (!fault) {
        fault = std::move(diagnostic);
    }
}

std::string Statement::full_name(const Token& name) {
    if (const auto doubt = reading.source->file->encoding_doubt(name.text)) {
        complain(Byk::bad_name, name.span, *doubt);
        return {};
    }
    const bool is_local = name.word.starts_with('#');
    const std::string letters = name.word.substr(is_local ? 1 : 0);
    for (std::string_view rest = letters; !rest.empty();) {
        const utf8::Character next = utf8::first(rest);
        if (!is_digit(rest.front()) && capital_of(next.code).empty()) {
            complain(Byk::bad_name, name.span,
                     fmt::format("{} holds {}; a name has only digits and Latin or Polish letters",
                                 in_quotes(name.text), in_quotes(rest.substr(0, next.bytes))));
            return {};
        }
        rest.remove_prefix(next.bytes);
    }
    const std::string prefix = is_local ? fmt::format("{:o}", reading.local_prefix) : "";
    if (prefix.size() + utf8::length(letters) > max_name_length) {
        complain(Byk::bad_name, name.span,
                 fmt::format("{} is longer than the {} characters that {} may have",
                             in_quotes(name.text), max_name_length - prefix.size(),
                             is_local ? "a local name in this text" : "a name"));
        return {};
    }
    return is_local ? "#" + prefix + letters : letters;
}

void Statement::expected(Byk byk, std::string_view what) {
    const Token& found = lexer.peek();
    fail(byk, found.span, fmt::format("expected {}, found {}", what, found.describe()));
}

void Statement::expect(std::string_view spelling, Byk byk) {
    if (!lexer.accept(spelling)) {
        expected(byk, in_quotes(spelling));
    }
}

void Statement::expect_end() {
    if (lexer.at_end()) {
        return;
    }
    const Token& extra = lexer.peek();
    if (priority_of(extra.word) != 0) {
        fail(Byk::not_understood, extra.span,
             fmt::format("no statement goes on with {} here; an operand with operators in it needs "
                         "parentheses",
                         extra.describe()));
    }
    const bool is_argument =
        extra.kind != Token::Kind::mark || extra.is(",") || extra.is("(") || extra.is("[");
    expected(is_argument ? Byk::extra_argument : Byk::not_understood, "the end of the statement");
}

} // namespace oddcore::asmc
