#include "oddcore/assemblers/custasm/definition.hpp"

#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::custasm {
namespace {

class DefinitionParser {
public:
    DefinitionParser(Line& line, Context& context, Expressions& expressions, Evaluator& evaluator)
        : line_(line), context_(context), expressions_(expressions), evaluator_(evaluator) {}

    Definition parse() {
        const std::size_t first = line_.position;
        if (line_.peek().kind > Token::Kind::number || line_.peek().name == keyword::as) {
            line_.expected("the instruction's name");
        }
        while (line_.peek().name != keyword::as) {
            parse_signature_item();
        }
        definition_.span = line_.span_since(first);
        line_.take();
        do {
            add_field(line_.accept('{') ? parse_slice() : parse_value());
        } while (!line_.at_end());
        if (padded_hex_ != nullptr && definition_.bits(false) % 8 == 4) {
            context_.reporter.warn(
                padded_hex_->span,
                fmt::format(
                    "the leading zero makes {} {} bits wide; add a width after the H to say "
                    "what you mean",
                    in_quotes(padded_hex_->text()), 4 * (padded_hex_->span.length - 1)));
        }
        return std::move(definition_);
    }

private:
    void parse_signature_item() {
        const Token& token = line_.peek();
        if (line_.at_end() || token.kind == Token::Kind::string || token.name == '}') {
            line_.expected("more of the signature, or 'as'");
        }
        if (definition_.pattern.size() == limits::signature_tokens) {
            throw StatementError(token.span,
                                 fmt::format("this exceeds the limit of {} items in a signature",
                                             limits::signature_tokens));
        }
        line_.take();
        if (token.name == '{') {
            parse_parameter();
            definition_.pattern.push_back(any_value);
        } else {
            definition_.pattern.push_back(token.kind == Token::Kind::number
                                              ? context_.names.intern(token.text())
                                              : token.name);
        }
    }

    std::optional<std::uint32_t> position_of(std::uint32_t number) const {
        const auto& parameters = definition_.parameters;
        const auto found = std::ranges::find(parameters, number, &Parameter::number);
        return found == parameters.end()
                   ? std::nullopt
                   : std::optional(static_cast<std::uint32_t>(found - parameters.begin()));
    }

    std::uint32_t read_argument_number() {
        return evaluator_.read_count(line_, "an argument's number", 0, UINT32_MAX);
    }

    void parse_parameter() {
        const Span number_span = line_.peek().span;
        Parameter parameter{read_argument_number()};
        if (position_of(parameter.number)) {
            throw StatementError(number_span,
                                 fmt::format("there is already an argument {}", parameter.number));
        }
        line_.expect(':');
        parameter.width = evaluator_.read_count(line_, "a width", 1, limits::width);
        if (line_.accept(':')) {
            parameter.override_value = expressions_.parse(line_, {.knows_val = true});
        }
        line_.expect('}');
        definition_.parameters.push_back(parameter);
    }

    bool at_argument_number() const {
        return line_.peek().kind == Token::Kind::number &&
               std::ranges::all_of(line_.peek().text(), is_digit) &&
               (line_.peek(1).name == ':' || line_.peek(1).name == '}');
    }

    Field parse_slice() {
        Field field;
        if (at_argument_number()) {
            const Span span = line_.peek().span;
            const std::uint32_t number = read_argument_number();
            const std::optional<std::uint32_t> position = position_of(number);
            if (!position) {
                throw StatementError(span, fmt::format("the signature has no argument {}", number));
            }
            field.argument = position;
            if (line_.accept('}')) {
                field.slice_width = definition_.parameters[*position].width;
                return field;
            }
        } else {
            field.value = expressions_.parse(line_, {});
        }
        line_.expect(':');
        const Span span = line_.peek().span;
        field.slice_width =
            evaluator_.read_count(line_, "a width or a bit's number", 0, limits::width);
        if (line_.accept(':')) {
            const std::uint32_t one_end = field.slice_width;
            const std::uint32_t other_end =
                evaluator_.read_count(line_, "a bit's number", 0, limits::width);
            field.is_range = true;
            field.low_bit = std::min(one_end, other_end);
            field.slice_width = std::max(one_end, other_end) - field.low_bit + 1;
        } else if (field.slice_width == 0) {
            throw StatementError(span, "a width is at least 1; bit 0 alone is {n:0:0}");
        }
        line_.expect('}');
        return field;
    }

    Field parse_value() {
        const std::string_view text = line_.peek().text();
        if (text.size() >= 4 && text.size() % 2 == 0 && text[0] == '0' && !is_digit(text[1]) &&
            to_upper(text.back()) == 'H') {
            padded_hex_ = &line_.peek();
        }
        return {.value = expressions_.parse(
                    line_, {.default_width = DefaultWidth::digits, .in_list = true})};
    }

    void add_field(const Field& field) {
        definition_.layout.push_back(field);
        definition_.sizes[0] += field.width(false);
        definition_.sizes[1] += field.width(true);
        if (definition_.bits(true) > limits::width) {
            throw StatementError(
                definition_.span,
                fmt::format("this exceeds the limit of {} bits in an instruction", limits::width));
        }
    }

    Line& line_;
    Context& context_;
    Expressions& expressions_;
    Evaluator& evaluator_;
    Definition definition_;
    /// One such as 0F0H, whose zero may be there only because a number must start with a digit.
    const Token* padded_hex_ = nullptr;
};

} // namespace

Definition parse_definition(Line& line, Context& context, Expressions& expressions,
                            Evaluator& evaluator) {
    return DefinitionParser(line, context, expressions, evaluator).parse();
}

} // namespace oddcore::custasm
