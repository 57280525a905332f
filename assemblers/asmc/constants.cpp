#include "oddcore/assemblers/asmc/constants.hpp"

#include "oddcore/assemblers/asmc/expression.hpp"
#include "oddcore/assemblers/asmc/numbers.hpp"
#include "oddcore/assemblers/asmc/texts.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

namespace oddcore::asmc {
namespace {

using odra::Word;

constexpr unsigned last_bit = odra::word_bits - 1;

std::string_view take_digits(Lexer& lexer) {
    const std::string_view digits =
        lexer.rest().substr(0, lexer.rest().find_first_not_of("0123456789"));
    lexer.take(digits.size());
    return digits;
}

/// The bit on which a number ends.
unsigned read_scale(Lexer& lexer) {
    if (!lexer.accept_character('K')) {
        return last_bit;
    }
    const Span letter = lexer.previous();
    const std::optional<std::uint64_t> scale = parse_digits(take_digits(lexer), 10);
    if (!scale || *scale > last_bit) {
        fail(Byk::bad_number, letter.through(lexer.previous()),
             "a scale is K and a number from 0 to 38");
    }
    return static_cast<unsigned>(*scale);
}

Word fixed_point_word(std::uint64_t magnitude, char sign, unsigned scale, Span span) {
    const std::uint64_t half = std::uint64_t{1} << scale;
    const std::uint64_t largest = sign == '-' ? half : sign == '+' ? half - 1 : 2 * half - 1;
    if (magnitude > largest) {
        fail(Byk::bad_number, span,
             sign == '\0' ? fmt::format("at scale {}, a number runs from 0 to {}", scale, largest)
                          : fmt::format("at scale {}, a number with a sign runs from -{} to +{}",
                                        scale, half, half - 1));
    }
    return (sign == '-' ? 0 - magnitude : magnitude) << (last_bit - scale) & odra::word_mask;
}

Word read_number(Lexer& lexer, Span start) {
    char sign = '\0';
    if (lexer.accept_character('+')) {
        sign = '+';
    } else if (lexer.accept_character('-')) {
        sign = '-';
    }
    const std::string_view text = lexer.rest().substr(0, constant_number_bytes(lexer.rest()));
    const Span span = start.through(lexer.take(text.size()));
    if (text.empty() || !(is_digit(text.front()) || text.front() == '.')) {
        fail(Byk::bad_number, span, "a number must follow its sign directly");
    }
    if (is_float(text)) {
        if (lexer.accept_character('K')) {
            fail(Byk::bad_number, lexer.previous(), "a floating-point number has no scale");
        }
        return float_word(text, sign == '-', span);
    }
    const std::uint64_t magnitude = lexer.rest().starts_with('\'')
                                        ? read_character_number(lexer, text, start)
                                        : natural_number(text, span);
    const unsigned scale = read_scale(lexer);
    return fixed_point_word(magnitude, sign, scale, start.through(lexer.previous()));
}

Word rotated_right(Word word, unsigned places) {
    return (word >> places | word << (odra::word_bits - places)) & odra::word_mask;
}

Word read_addresses(Statement& statement) {
    Lexer& lexer = statement.lexer;
    Word sum = 0;
    do {
        if (!lexer.rest().starts_with('(')) {
            fail(Byk::not_understood, lexer.previous(),
                 "in a word of several addresses, '(' must follow '+' directly");
        }
        const Argument part =
            as_unindexed(statement, read_term(statement, Needed::later), "a part of a word");
        const unsigned scale = read_scale(lexer);
        // The word is a ring, cut just below this part. A carry goes round it as far as the cut.
        sum = (rotated_right(sum, last_bit - scale) + part.value.number) & odra::word_mask;
        sum = rotated_right(sum, scale + 1);
    } while (lexer.accept_character('+'));
    return sum;
}

/// The attribute S, after its letter.
Argument read_size(Statement& statement) {
    Lexer& lexer = statement.lexer;
    if (lexer.rest().starts_with('(')) {
        return as_plain_number(statement, read_term(statement, Needed::now), "the size of a text");
    }
    const Span letter = lexer.previous();
    const std::optional<std::uint64_t> words = parse_digits(take_digits(lexer), 10);
    const Span span = letter.through(lexer.previous());
    if (!words || *words >= odra::memory_words) {
        fail(Byk::bad_text, span,
             "S needs a number of words up to 8191, or an expression in parentheses");
    }
    return {Value::of(static_cast<unsigned>(*words)), span};
}

Constant read_text_words(Statement& statement, Span start) {
    Lexer& lexer = statement.lexer;
    const Value size = lexer.accept_character('S') ? read_size(statement).value : Value::unknown();
    const std::string_view type = lexer.accept_character('T') ? take_digits(lexer) : "";
    Constant text{read_text(lexer, type.empty() ? "0" : type, start).words()};
    text.zeros = lexer.accept_character('.') ? 0 : 1;
    if (size.is_known) {
        if (text.total() > size.number) {
            fail(Byk::bad_text, start.through(lexer.previous()),
                 fmt::format("the text needs {}{}, and S gives it {}",
                             counted(text.total(), "word"),
                             text.zeros != 0 ? " with its closing zero" : "", size.number));
        }
        text.zeros = size.number - text.words.size();
    }
    return text;
}

/// Tells `S2T0` and the like from a name.
bool starts_text(const Token& token) {
    return token.kind == Token::Kind::text ||
           (token.kind == Token::Kind::name && token.word.find_first_of("ST") == 0 &&
            token.word.find_first_not_of("ST0123456789") == std::string::npos);
}

Constant read_value(Statement& statement) {
    Lexer& lexer = statement.lexer;
    const Token first = lexer.peek();
    lexer.skip_blanks();
    if (first.is("(")) {
        return {{read_addresses(statement)}};
    }
    if (starts_text(first)) {
        return read_text_words(statement, first.span);
    }
    if (first.kind == Token::Kind::number || first.is("+") || first.is("-") || first.is(".")) {
        return {{read_number(lexer, first.span)}};
    }
    statement.expected(Byk::not_understood, "a number, a text or an expression in parentheses");
}

} // namespace

Constant read_constant(Statement& statement) {
    Lexer& lexer = statement.lexer;
    Value count = Value::unknown();
    if (lexer.accept("[")) {
        count = read_plain_number(statement, "a repeat count").value;
        statement.expect("]", Byk::unclosed_bracket);
    }
    Constant constant = read_value(statement);
    constant.count = count.is_known ? count.number : 1;
    if (!lexer.at_end() && !lexer.peek().is(",") && lexer.is_touching()) {
        statement.expected(Byk::not_understood, "a comma or a space after the constant");
    }
    return constant;
}

} // namespace oddcore::asmc
