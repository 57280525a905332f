#include "oddcore/assemblers/asmc/lexer.hpp"

#include "oddcore/assemblers/asmc/alphabet.hpp"
#include "oddcore/support/utf8.hpp"
#include "oddcore/support/words.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

namespace oddcore::asmc {
namespace {

using Kind = Token::Kind;
constexpr std::size_t npos = std::string_view::npos;

bool is_reserved(std::string_view word) {
    static const std::unordered_set<std::string_view> reserved{
        "A",      "B0",     "B1",    "B2",   "B3",   "B4",   "B5",    "B6",    "B7",
        "M",      "AM",     "AC",    "OM",   "R",    "AIF",  "AELIF", "AELSE", "AFI",
        "BLOK",   "QBLOK",  "BYK",   "NOTA", "EQU",  "NAF",  "KOF",   "WSTAW", "WDANE",
        "WDANEX", "KONIEC", "AL",    "AP",   "ALD",  "APD",  "LL",    "LP",    "CP",
        "BF",     "FB",     "BN",    "BO",   "BON",  "CZK",  "DS",    "DZD",   "NIC",
        "OKR",    "SKBG",   "SKLC",  "SKU",  "SKZ",  "SKD",  "SKV",   "SKM",   "SKR",
        "SKW",    "SKNBG",  "SKNLC", "SKNU", "SKNZ", "SKND", "SKNV",  "SKNM",  "SKNR",
        "SKNW",   "SKMR",   "SKWR",  "SKS",  "SKSB", "STOP", "WE",    "WY"};
    return reserved.contains(word);
}

/// The size of the blanks and closed block comments that start the text.
std::size_t gap_bytes(std::string_view text) {
    for (std::size_t size = 0;;) {
        if (const std::size_t blank = utf8::blank_bytes(text.substr(size)); blank != 0) {
            size += blank;
            continue;
        }
        const std::size_t close =
            text.substr(size).starts_with("/*") ? text.find("*/", size + 2) : npos;
        if (close == npos) {
            return size;
        }
        size = close + 2;
    }
}

/// Takes in `_` and foreign letters too, so that the name is refused as a whole.
std::size_t name_bytes(std::string_view text) {
    std::size_t size = 0;
    while (size < text.size() && utf8::blank_bytes(text.substr(size)) == 0) {
        const utf8::Character next = utf8::first(text.substr(size));
        if (next.code < 0x80 && !is_name_character(text[size])) {
            break;
        }
        size += next.bytes;
    }
    return size;
}

std::string in_capitals(std::string_view name) {
    std::string word;
    while (!name.empty()) {
        const utf8::Character next = utf8::first_composed(name);
        const std::string_view capital = capital_of(next.code);
        word += capital.empty() ? name.substr(0, next.bytes) : capital;
        name.remove_prefix(next.bytes);
    }
    return word;
}

/// A keyword may touch a number, as in `4B1`. Other letters and a point make it a wrong number.
std::size_t number_bytes(std::string_view text) {
    const char base = text.size() > 1 && text[0] == '0' ? to_upper(text[1]) : '\0';
    const std::string_view digits = base == 'X' ? "0123456789_ABCDEFabcdef" : "0123456789_";
    const bool has_prefix = base == 'B' || base == 'C' || base == 'X';
    std::size_t size = std::min(text.find_first_not_of(digits, has_prefix ? 2 : 0), text.size());
    const std::size_t letters = name_bytes(text.substr(size));
    if (is_reserved(to_upper(text.substr(size, letters)))) {
        return size;
    }
    size += letters;
    if (text.substr(size).starts_with('.') && !text.substr(size).starts_with("..")) {
        size += 1 + name_bytes(text.substr(size + 1));
    }
    return size;
}

/// 0 if the text is not closed.
std::size_t text_bytes(std::string_view text) {
    std::size_t close = text.find('\'', 1);
    while (close != npos && text.substr(close).starts_with("''")) {
        close = text.find('\'', close + 2);
    }
    return close == npos ? 0 : close + 1;
}

std::size_t mark_bytes(std::string_view text) {
    static constexpr std::array<std::string_view, 17> longest_first{
        "<<<", ">>>", ">><", "<<", ">>", "<=", ">=", "<>", "<|",
        ">|",  "==",  "||",  "&&", "//", "..", "--", "++"};
    for (const std::string_view mark : longest_first) {
        if (text.front() == mark.front() && text.starts_with(mark)) {
            return mark.size();
        }
    }
    return utf8::first(text).bytes;
}

/// A character of doubtful encoding may be a letter, and is reported as part of a name.
bool starts_name(std::string_view text, const TextFile& file) {
    if (text.empty()) {
        return false;
    }
    const utf8::Character first = utf8::first(text);
    return !capital_of(first.code).empty() ||
           (first.code >= 0x80 && name_bytes(text.substr(0, first.bytes)) != 0 &&
            file.encoding_doubt(text.substr(0, first.bytes)));
}

} // namespace

std::string Token::describe() const {
    switch (kind) {
    case Kind::end: return "the end of the statement";
    case Kind::text: return "a text";
    case Kind::keyword: return "the reserved word " + in_quotes(text);
    default: return in_quotes(text);
    }
}

Token Lexer::scan(std::string_view text, Span start) const {
    const auto token = [&](Kind kind, std::size_t bytes) {
        return Token{kind,
                     text.substr(0, bytes),
                     {start.offset, static_cast<std::uint32_t>(bytes), start.origin}};
    };
    if (text.empty() || text.front() == '\n' || text.front() == ';' || text.starts_with("/*")) {
        return token(Kind::end, 0);
    }
    if (text.front() == '\'') {
        const std::size_t bytes = text_bytes(text);
        return token(bytes != 0 ? Kind::text : Kind::end, bytes);
    }
    if (is_digit(text.front())) {
        return token(Kind::number, number_bytes(text));
    }
    const std::size_t hash = text.front() == '#' ? 1 : 0;
    if (starts_name(text.substr(hash), *source_->file)) {
        Token name = token(Kind::name, hash + name_bytes(text.substr(hash)));
        name.word = in_capitals(name.text);
        name.kind = is_reserved(name.word) ? Kind::keyword : Kind::name;
        return name;
    }
    Token mark = token(Kind::mark, mark_bytes(text));
    mark.word = mark.text;
    return mark;
}

const Token& Lexer::peek() {
    if (!is_scanned_) {
        const auto gap = static_cast<std::uint32_t>(gap_bytes(rest_));
        next_ = scan(rest_.substr(gap),
                     {previous_.offset + previous_.length + gap, 0, previous_.origin});
        is_scanned_ = true;
    }
    return next_;
}

Token Lexer::next() {
    Token token = peek();
    if (token.kind != Kind::end) {
        skip_blanks();
        take(token.span.length);
    }
    return token;
}

bool Lexer::accept(std::string_view spelling) {
    if (!peek().is(spelling)) {
        return false;
    }
    next();
    return true;
}

Span Lexer::take(std::size_t bytes) {
    rest_.remove_prefix(bytes);
    previous_ = {previous_.offset + previous_.length, static_cast<std::uint32_t>(bytes),
                 previous_.origin};
    is_scanned_ = false;
    return previous_;
}

bool Lexer::accept_character(char capital) {
    if (rest_.empty() || to_upper(rest_.front()) != capital) {
        return false;
    }
    take(1);
    return true;
}

void Lexer::skip_blanks() {
    take(gap_bytes(rest_));
}

Extent measure_statement(const SourceText& source, std::size_t offset, std::uint32_t origin) {
    const std::string_view text = source.file->text().substr(offset);
    Lexer lexer(source, text,
                {source.whole.offset + static_cast<std::uint32_t>(offset), 0, origin});
    Extent extent{text, lexer.peek().span};
    while (!lexer.at_end()) {
        extent.tokens = extent.tokens.through(lexer.next().span);
    }
    lexer.skip_blanks();
    const std::string_view rest = lexer.rest();
    if (rest.starts_with('\'') || rest.starts_with("/*")) {
        extent.unclosed = lexer.take(rest.front() == '/' ? 2 : 1);
        extent.text.remove_suffix(text.ends_with('\n') ? 1 : 0);
    } else {
        extent.text = text.substr(0, text.find('\n', text.size() - rest.size()));
    }
    return extent;
}

} // namespace oddcore::asmc
