#include "oddcore/assemblers/attoasm/operands.hpp"

#include "oddcore/assemblers/attoasm/literals.hpp"
#include "oddcore/assemblers/attoasm/scanning.hpp"
#include "oddcore/support/utf8.hpp"

#include <fmt/format.h>

namespace oddcore::attoasm {

using Kind = Meaning::Kind;
using Mark = Reader::Mark;

void Operands::expect(char mark) {
    if (!accept(mark)) {
        expected(fmt::format("'{}'", mark));
    }
}

void Operands::expected(std::string_view what) {
    const bool at_end = reader_.peek().first == 0;
    if (reader_.stop_at_line_end() || at_end) {
        reporter_.error(reader_.span_since(Mark::statement),
                        fmt::format("the statement is incomplete: expected {}", what));
        throw StatementAbandoned{false};
    }
    const std::string_view rest = reader_.rest();
    const std::string_view found =
        rest.substr(0, std::max(name_size(rest), utf8::first(rest).bytes));
    throw StatementError(reader_.span_of(found),
                         fmt::format("expected {}, found {}", what, in_quotes(found)));
}

void Operands::parse_value(Value& value) {
    value.terms.clear();
    value.constant = parse_sum(Role::value, &value);
}

std::uint32_t Operands::parse_constant(Role role, std::string_view what, std::uint32_t least,
                                       std::uint32_t most) {
    reader_.peek();
    reader_.set(Mark::operand);
    const std::int64_t sum = parse_sum(role, nullptr);
    if (sum < least || sum > most) {
        reporter_.error(
            reader_.span_since(Mark::operand),
            fmt::format("{} must be from {} to {}, and this is {}", what, least, most, sum));
        return least;
    }
    return static_cast<std::uint32_t>(sum);
}

std::int64_t Operands::parse_sum(Role role, Value* deferred) {
    std::int64_t sum = 0;
    do {
        bool negative = false;
        while (reader_.peek().first == '+' || reader_.peek().first == '-') {
            negative = negative != (reader_.take(1)[0] == '-');
        }
        const Token& token = reader_.peek();
        std::int64_t term = 0;
        if (token.name == nullptr) {
            term = parse_literal();
        } else if (token.defining != 0 || token.name->meaning.kind == Kind::include ||
                   token.name->meaning.kind == Kind::binary_include) {
            expected("a number");
        } else if (deferred != nullptr && token.name->meaning.kind != Kind::bus) {
            defer_name(*deferred, negative);
        } else {
            term = parse_known_name(role);
        }
        sum += negative ? -term : term;
    } while (continues_sum(role));
    return sum;
}

bool Operands::continues_sum(Role role) {
    const Token& token = reader_.peek();
    if (token.first == '-') {
        return role != Role::wire || !token.spaced || !reads_as_instructions(reader_.rest());
    }
    return token.first == '+';
}

std::int64_t Operands::parse_literal() {
    const char first = reader_.peek().first;
    const std::string_view rest = reader_.rest();
    if (is_digit(first)) {
        return number_value(reader_.take(word_size(rest)));
    }
    if (first != '\'') {
        expected("a number");
    }
    const std::size_t size = character_size(rest);
    if (size == unclosed) {
        throw LiteralError(reader_.take(1), "single quotes must hold exactly one character");
    }
    return character_value(reader_.take(size));
}

std::int64_t Operands::parse_known_name(Role role) {
    const Name& name = *reader_.peek().name;
    const std::string_view spelling = reader_.take(name.spelling.size());
    if (name.meaning.kind == Kind::unknown) {
        refuse_unknown(spelling, role);
    }
    if (name.meaning.kind != Kind::label) {
        return name.meaning.value;
    }
    if (role == Role::address) {
        throw LiteralError(spelling, "a label cannot be used between '<' and '>'");
    }
    return labels_[name.meaning.label].value;
}

void Operands::refuse_unknown(std::string_view spelling, Role role) {
    if (reporter_.definitions_lost() || reporter_.has_error_at(reader_.offset_of(spelling))) {
        reporter_.count_repeat();
        throw StatementAbandoned{true};
    }
    std::string hint = names_.suggestion_for(spelling);
    if (hint.empty()) {
        hint = role == Role::wire ? "; a symbol must be defined before it is used"
                                  : "; this number is needed at once, so define it earlier";
    }
    throw StatementError(reader_.span_of(spelling), "unknown name " + in_quotes(spelling) + hint);
}

/// A command's name waits too, since the source may yet define a label of that name.
void Operands::defer_name(Value& value, bool negative) {
    Name& name = *reader_.peek().name;
    const std::string_view spelling = reader_.take(name.spelling.size());
    if (name.meaning.label == no_label) {
        labels_.add(name,
                    name.meaning.kind == Kind::command ? Label::State::command
                                                       : Label::State::awaited,
                    reader_.span_of(spelling));
    }
    if (++label_uses_ > limits::label_uses) {
        throw LimitExceeded(fmt::format("the source exceeds the limit of {} uses of labels and "
                                        "command names",
                                        limits::label_uses));
    }
    value.terms.push_back({name.meaning.label, negative});
}

} // namespace oddcore::attoasm
