#include "oddcore/assemblers/asmc/texts.hpp"

#include "oddcore/assemblers/asmc/alphabet.hpp"
#include "oddcore/assemblers/asmc/errors.hpp"
#include "oddcore/assemblers/asmc/limits.hpp"
#include "oddcore/assemblers/asmc/numbers.hpp"
#include "oddcore/support/utf8.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::asmc {
namespace {

using odra::CharacterSet;
namespace ita2 = odra::ita2;

constexpr unsigned count_bits = 3;

constexpr std::size_t codes_per_word(unsigned code_bits) {
    return (odra::word_bits - count_bits) / code_bits;
}

/// One code of a text.
struct Stroke {
    std::uint8_t code = 0;
    CharacterSet set = CharacterSet::capitals;
    Span span;

    /// 0 for a shift.
    char32_t character() const { return odra::character_of(set, code); }
    bool is_blank() const {
        return code == ita2::space || code == ita2::line_feed || code == ita2::carriage_return;
    }
};

using Strokes = std::vector<Stroke>;

[[noreturn]] void too_long(Span span) {
    fail(Byk::bad_text, span,
         fmt::format("the text needs more than {} words; cut it into parts, each but the last "
                     "followed by '.'",
                     max_text_words));
}

/// The characters of a text in a text file. There are no shifts among them.
Strokes typed_strokes(const Token& token, const TextFile& file) {
    Strokes strokes;
    for (std::size_t at = 1; at + 1 < token.text.size();) {
        const std::string_view rest = token.text.substr(at);
        const utf8::Character next = utf8::first_composed(rest);
        const std::string_view written = rest.substr(0, next.bytes);
        const Span span{token.span.offset + static_cast<std::uint32_t>(at),
                        static_cast<std::uint32_t>(next.bytes), token.span.origin};
        if (const auto doubt = file.encoding_doubt(written)) {
            fail(Byk::bad_text, span, *doubt);
        }
        const auto key = odra::key_of(next.code);
        if (!key) {
            fail(Byk::bad_text, span,
                 utf8::blank_bytes(rest) != 0
                     ? "the teleprinter has no tab or special blank; use plain spaces"
                     : "the teleprinter has no " + in_quotes(written));
        }
        strokes.push_back({key->code, key->set.value_or(CharacterSet::capitals), span});
        at += next.code == '\'' ? 2 : next.bytes;
    }
    return strokes;
}

/// The rows of a text on a tape. A space, CR or LF counts among the capitals, as in a text file,
/// unless it was shifted to on purpose.
Strokes punched_strokes(const Token& token, const SourceText& source) {
    const std::size_t start = token.span.offset - source.whole.offset;
    const std::size_t close = source.row_of[start + token.text.size() - 1];
    Strokes strokes;
    bool is_shifted = false;
    bool awaits_twin = false;
    for (std::size_t row = source.row_of[start] + 1; row < close; ++row) {
        Stroke stroke{source.rows[row], source.set_at_row[row], token.span};
        if (!stroke.is_blank()) {
            is_shifted = ita2::is_shift(stroke.code) && (is_shifted || stroke.code != ita2::null);
        } else if (!is_shifted) {
            stroke.set = CharacterSet::capitals;
        }
        if (stroke.character() == '\'') {
            awaits_twin = !awaits_twin;
            if (!awaits_twin) {
                continue;
            }
        }
        strokes.push_back(stroke);
    }
    return strokes;
}

Bytes plain_codes(const Strokes& strokes, bool has_shifts) {
    Bytes codes;
    std::u32string characters;
    for (const Stroke& stroke : strokes) {
        codes.push_back(stroke.code);
        characters += stroke.character();
    }
    return has_shifts ? codes : odra::constant_codes(characters);
}

/// Removes the shifts at the end, and the character before them.
void trim_end(Bytes& codes, Span span) {
    while (!codes.empty() && ita2::is_shift(codes.back())) {
        codes.pop_back();
    }
    if (codes.empty() || Stroke{codes.back()}.is_blank()) {
        fail(Byk::bad_text, span,
             "a '1' trims one character off the text, which cannot be a space or a line end, and "
             "there is no such character at that end");
    }
    codes.pop_back();
}

/// The code of the escape whose slash is at `at`, which moves on to its last character.
std::uint8_t read_escape(const Strokes& strokes, std::size_t& at) {
    const Span slash = strokes[at].span;
    const auto next = [&] {
        const char32_t character = ++at < strokes.size() ? strokes[at].character() : 0;
        return character < 0x80 ? to_upper(static_cast<char>(character)) : '\0';
    };
    const char kind = next();
    switch (kind) {
    case 'L': return ita2::letter_shift;
    case 'F': return ita2::figure_shift;
    case 'R': return ita2::carriage_return;
    case 'N': return ita2::line_feed;
    case 'Z': return ita2::null;
    case '/': return strokes[at].code;
    case 'C':
    case 'D':
    case 'X': break;
    default:
        fail(Byk::bad_escape, slash,
             "in a T2 text, '/' is followed by L, F, R, N, Z or '/', or by C, D or X and two "
             "digits");
    }
    const int base = kind == 'C' ? 8 : kind == 'D' ? 10 : 16;
    const std::string digits{next(), next()};
    const std::optional<std::uint64_t> code = parse_digits(digits, base);
    if (!code || *code > ita2::letter_shift) {
        fail(Byk::bad_escape, slash,
             fmt::format("'/{}' needs two digits in base {}, for a code from 0 to 31", kind, base));
    }
    return static_cast<std::uint8_t>(*code);
}

Bytes escaped_codes(Strokes strokes) {
    std::erase_if(strokes, [](const Stroke& stroke) {
        return ita2::is_shift(stroke.code) || (stroke.is_blank() && stroke.code != ita2::space);
    });
    Bytes codes;
    for (std::size_t at = 0; at < strokes.size(); ++at) {
        codes.push_back(strokes[at].character() == '/' ? read_escape(strokes, at)
                                                       : strokes[at].code);
    }
    return codes;
}

std::uint8_t wide_code(const Stroke& stroke, char type) {
    if (type == '9') {
        return internal_code(stroke.character());
    }
    auto set = static_cast<unsigned>(stroke.set);
    if (type == '6') {
        if (stroke.set == CharacterSet::extra && !stroke.is_blank()) {
            fail(Byk::bad_text, stroke.span,
                 "a T6 text has only Latin letters and the figures, and this character is in the "
                 "teleprinter's fourth set; use T7");
        }
        set %= 2;
    }
    return static_cast<std::uint8_t>(set << 5U | stroke.code);
}

CodedText five_bit_text(Lexer& lexer, const Strokes& strokes, char type, Span span) {
    // Shifts only add to the length, and finding them takes time.
    if (strokes.size() > 2 * max_text_words * codes_per_word(5)) {
        too_long(span);
    }
    Bytes codes = plain_codes(strokes, lexer.source().is_tape);
    if (type == '1') {
        std::ranges::reverse(codes);
        trim_end(codes, span);
        std::ranges::reverse(codes);
    }
    if (lexer.accept_character('1')) {
        trim_end(codes, span);
    }
    return {codes};
}

} // namespace

std::vector<odra::Word> CodedText::words() const {
    const std::size_t per_word = codes_per_word(code_bits);
    std::vector<odra::Word> words((codes.size() + per_word - 1) / per_word);
    for (std::size_t i = 0; i < codes.size(); ++i) {
        const std::size_t shift = odra::word_bits - (i % per_word + 1) * code_bits;
        words[i / per_word] += (odra::Word{codes[i]} << shift) + 1;
    }
    return words;
}

CodedText read_text(Lexer& lexer, std::string_view type, Span start) {
    if (!lexer.rest().starts_with('\'')) {
        fail(Byk::bad_text, start.through(lexer.previous()),
             "a text in apostrophes must follow directly");
    }
    if (type.size() != 1 || type.find_first_of("012679") != 0) {
        fail(Byk::bad_text, start.through(lexer.previous()),
             in_quotes(type) + " is not a type of text; there are 0, 1, 2, 6, 7 and 9");
    }
    const Token token = lexer.next();
    const Span span = start.through(token.span);
    constexpr std::size_t hopeless_bytes = 1U << 16U;
    if (token.text.size() > hopeless_bytes) {
        too_long(span);
    }
    const SourceText& source = lexer.source();
    const Strokes strokes =
        source.is_tape ? punched_strokes(token, source) : typed_strokes(token, *source.file);
    CodedText text;
    if (type == "0" || type == "1") {
        text = five_bit_text(lexer, strokes, type.front(), span);
    } else if (type == "2") {
        text.codes = escaped_codes(strokes);
    } else {
        text.code_bits = type == "6" ? 6 : 7;
        for (const Stroke& stroke : strokes) {
            if (!ita2::is_shift(stroke.code)) {
                text.codes.push_back(wide_code(stroke, type.front()));
            }
        }
    }
    if (text.codes.size() > max_text_words * codes_per_word(text.code_bits)) {
        too_long(span);
    }
    return text;
}

std::uint64_t read_character_number(Lexer& lexer, std::string_view type, Span start) {
    const CodedText text = read_text(lexer, type, start);
    std::uint64_t number = 0;
    for (const std::uint8_t code : text.codes) {
        number = std::min(number << text.code_bits | code, too_large);
    }
    return number;
}

std::string unquoted(std::string_view text) {
    std::string inside;
    for (std::size_t at = 1; at + 1 < text.size(); at += text[at] == '\'' ? 2 : 1) {
        inside += text[at];
    }
    return inside;
}

} // namespace oddcore::asmc
