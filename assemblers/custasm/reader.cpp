#include "oddcore/assemblers/custasm/reader.hpp"

#include "oddcore/assemblers/scanning.hpp"
#include "oddcore/support/utf8.hpp"

#include <algorithm>
#include <utility>

namespace oddcore::custasm {
namespace {

constexpr std::string_view expanding = "expanding symbols and includes";

/// The Latin, Greek and Cyrillic letters beyond ASCII, and the accents that combine with them.
bool is_foreign_letter(const utf8::Character& character) {
    return character.valid && character.code >= 0xC0 && character.code < 0x530 &&
           character.code != U'×' && character.code != U'÷';
}

std::size_t name_size(std::string_view text) {
    std::size_t size = word_size(text);
    while (size < text.size() && static_cast<unsigned char>(text[size]) >= 0x80) {
        const utf8::Character character = utf8::first(text.substr(size));
        if (!is_foreign_letter(character)) {
            break;
        }
        size += character.bytes;
        size += word_size(text.substr(size));
    }
    return size;
}

std::size_t number_size(std::string_view text) {
    const auto at = [&](std::size_t index) { return index < text.size() ? text[index] : ' '; };
    std::size_t size = word_size(text);
    // The point in `5.W` belongs to a signature.
    if (at(size) != '.' || !std::ranges::all_of(text.substr(0, size), is_digit) ||
        (is_name_character(at(size + 1)) && !is_digit(at(size + 1)))) {
        return size;
    }
    size += 1 + word_size(text.substr(size + 1));
    if (to_upper(at(size - 1)) == 'E' && (at(size) == '+' || at(size) == '-')) {
        size += 1 + word_size(text.substr(size + 1));
    }
    return size;
}

/// Blanks and comments, up to a comment that is not closed.
std::size_t blank_size(std::string_view text, bool across_lines) {
    std::size_t size = 0;
    while (size < text.size()) {
        const auto c = static_cast<unsigned char>(text[size]);
        std::size_t step = c == ' ' || (c == '\n' && across_lines) ? 1 : 0;
        if (c == '/' || (c < ' ' && c != '\n') || c >= 0x80) {
            step = rare_gap_size(text.substr(size));
        }
        if (step == 0 || step == unclosed) {
            break;
        }
        size += step;
    }
    return size;
}

} // namespace

Span Reader::Text::next(std::size_t size) const {
    return {whole.offset + whole.length - static_cast<std::uint32_t>(rest.size()),
            static_cast<std::uint32_t>(size), whole.origin};
}

Reader::Reader(Context& context, Span main_file) : context_(context) {
    credit(main_file);
    enter(main_file, no_name);
}

void Reader::credit(Span file) {
    if (files_seen_.insert(file.offset).second) {
        context_.budget.earn(file.length * Budget::per_source_byte);
    }
}

void Reader::enter(Span text, NameId symbol) {
    constexpr std::size_t steps_per_text = 24;
    if (texts_.size() > limits::nesting) {
        refuse_more_than(limits::nesting, "nested symbols and includes");
    }
    context_.budget.spend(text.length + steps_per_text, expanding);
    texts_.push_back({context_.sources.text(text), text, symbol});
}

void Reader::include(Span file, Span site) {
    context_.budget.spend(texts_.size(), expanding);
    if (std::ranges::any_of(texts_,
                            [&](const Text& text) { return text.whole.offset == file.offset; })) {
        throw StatementError(site, "include cycle: this file is already being read");
    }
    credit(file);
    file.origin = context_.sources.enter(Sources::Via::include, site);
    enter(file, no_name);
}

void Reader::lose_the_rest(std::size_t opening_size, std::string error, Line& line) {
    context_.report(texts_.back().next(opening_size), std::move(error));
    context_.reporter.lose_definitions();
    texts_.back().rest.remove_prefix(texts_.back().rest.size());
    line.is_broken = true;
}

bool Reader::skip_gap(Line& line) {
    std::string_view& rest = texts_.back().rest;
    const std::size_t size = blank_size(rest, false);
    rest.remove_prefix(size);
    if (rest.starts_with("/*")) {
        lose_the_rest(2, "this comment is not closed", line);
    }
    return size > 0;
}

Token Reader::scan(Line& line) {
    Text& text = texts_.back();
    Token token{text.rest.data()};
    std::size_t size = 1;
    if (is_digit(text.rest[0])) {
        size = number_size(text.rest);
        token.kind = Token::Kind::number;
        token.name = context_.names.find(text.rest.substr(0, size));
    } else if (text.rest[0] == '"') {
        const Quoted string = scan_string(text.rest);
        size = string.size;
        token.kind = Token::Kind::string;
        if (!string.closed) {
            context_.report(text.next(size), "this string is not closed in its line");
            line.is_broken = true;
        }
    } else if (const std::size_t letters = name_size(text.rest); letters > 0) {
        size = letters;
        token.kind = Token::Kind::word;
        token.name = context_.names.intern(text.rest.substr(0, size));
    } else {
        const auto code = static_cast<unsigned char>(text.rest[0]);
        size = code < 0x80 ? 1 : utf8::first(text.rest).bytes;
        token.kind = Token::Kind::mark;
        token.name =
            code > 0 && code < 0x80 ? code : context_.names.intern(text.rest.substr(0, size));
    }
    token.span = text.next(size);
    text.rest.remove_prefix(size);
    return token;
}

bool Reader::accept_equ() {
    std::string_view& rest = texts_.back().rest;
    const std::string_view next = rest.substr(blank_size(rest, false));
    constexpr std::string_view equ = "equ";
    if (next.empty() || to_upper(next[0]) != 'E' ||
        !equal_ignoring_case(next.substr(0, name_size(next)), equ)) {
        return false;
    }
    rest = next.substr(equ.size());
    return true;
}

void Reader::define_symbol(const Token& name, Line& line) {
    Text& text = texts_.back();
    const std::size_t gap = blank_size(text.rest, true);
    if (!text.rest.substr(gap).starts_with('{')) {
        context_.report(name.span, "expected the symbol's text in braces after 'equ'");
        context_.reporter.lose_definitions();
        line.is_broken = true;
        return;
    }
    text.rest.remove_prefix(gap);
    const std::size_t size = braces_size(text.rest);
    if (size == unclosed) {
        lose_the_rest(1, "this '{' is not closed", line);
        return;
    }
    const Span braces = text.next(size);
    text.rest.remove_prefix(size);
    context_.budget.spend(size, expanding); // nested definitions are scanned once for each level
    Name& symbol = context_.names[name.name];
    if (name.name <= keyword::set) {
        context_.report(name.span, in_quotes(name.text()) + " is a reserved word");
    } else if (symbol.is_label()) {
        context_.report(redefinition_error(symbol, name.span).diagnostic);
    } else {
        symbol.meaning = Name::Meaning::symbol;
        symbol.definition = {braces.offset + 1, braces.length - 2, braces.origin};
    }
}

void Reader::expand(const Token& use, Line& line) {
    Name& symbol = context_.names[use.name];
    if (symbol.is_expanding) {
        context_.report(use.span,
                        in_quotes(use.text()) + " is recursive: its text leads back to itself");
        line.is_broken = true;
        return;
    }
    context_.at = use.span;
    Span text = symbol.definition;
    text.origin = context_.sources.enter(Sources::Via::expansion, use.span);
    enter(text, use.name);
    symbol.is_expanding = true;
    gap_before_use_ = use.follows_gap;
}

void Reader::add_word(const Token& word, Line& line) {
    const NameId before = line.tokens.empty() ? no_name : line.tokens.back().name;
    if ((line.tokens.empty() || before == ':') && accept_equ()) {
        define_symbol(word, line);
    } else if (context_.names[word.name].meaning == Name::Meaning::symbol &&
               before != keyword::set) {
        expand(word, line);
    } else {
        line.tokens.push_back(word);
    }
}

bool Reader::read(Line& line) {
    line.tokens.clear();
    line.position = 0;
    line.is_broken = false;
    gap_before_use_.reset();
    while (!texts_.empty()) {
        const bool follows_gap = skip_gap(line);
        Text& text = texts_.back();
        if (text.rest.empty() && (text.symbol != no_name || text.has_ended)) {
            context_.names[text.symbol].is_expanding = false;
            texts_.pop_back();
            continue;
        }
        if (text.rest.empty() || text.rest[0] == '\n') {
            // A file stays open through its last line, which may include it.
            text.has_ended = text.rest.empty();
            line.tokens.push_back(
                {text.rest.data(), text.next(0), no_name, Token::Kind::line_end, true});
            text.rest.remove_prefix(text.has_ended ? 0 : 1);
            return true;
        }
        context_.at = text.next(1);
        if (line.tokens.size() >= limits::line_tokens) {
            refuse_more_than(limits::line_tokens, "tokens in a line");
        }
        constexpr std::size_t steps_per_token = 2;
        context_.budget.spend(steps_per_token, expanding);
        Token token = scan(line);
        token.follows_gap = std::exchange(gap_before_use_, std::nullopt).value_or(follows_gap);
        if (token.kind == Token::Kind::word) {
            add_word(token, line);
        } else {
            line.tokens.push_back(token);
        }
    }
    return false;
}

} // namespace oddcore::custasm
