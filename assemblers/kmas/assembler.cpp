#include "oddcore/assemblers/kmas/assembler.hpp"

#include "oddcore/assemblers/kmas/literals.hpp"
#include "oddcore/assemblers/kmas/program_builder.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace oddcore::kmas {
namespace {

using km::Space;
using Kind = Token::Kind;

/// The bytes in one element of that type, or 0 if the token names no type.
std::size_t type_width(const Token& token) {
    if (token.is("DW") || token.is("DWORD")) {
        return 4;
    }
    return token.is("DB") || token.is("BYTE") ? 1 : 0;
}

bool is_mnemonic(const Token& token) {
    return std::ranges::any_of(km::forms(),
                               [&](const km::Form& form) { return token.is(form.mnemonic); });
}

/// How an instruction may be written, as in "MOV reg, value or MOV reg, reg".
std::string usage_of(const Token& mnemonic) {
    std::vector<std::string> usages;
    for (const km::Form& form : km::forms()) {
        if (mnemonic.is(form.mnemonic)) {
            std::vector<std::string_view> operands(form.registers, "register");
            if (form.has_immediate()) {
                operands.emplace_back(form.registers == 0 ? "@label" : "value");
            }
            usages.push_back(operands.empty() ? fmt::format("'{}' alone", form.mnemonic)
                                              : fmt::format("'{} {}'", form.mnemonic,
                                                            fmt::join(operands, ", ")));
        }
    }
    return fmt::format("{}", fmt::join(usages, " or "));
}

[[noreturn]] void expected(std::string_view what, const Token& found) {
    throw StatementError(found.span, fmt::format("expected {}, found {}", what, found.describe()));
}

/// Reads the source a line at a time. An error costs the rest of its line and nothing more.
class Parser {
public:
    explicit Parser(Assembly& assembly) : assembly_(assembly), builder_(assembly) {}

    void parse() {
        const std::string_view text = assembly_.sources.main_file().text();
        for (std::size_t start = 0; start < text.size() && !assembly_.diagnostics.full();) {
            const std::size_t end = std::min(text.find('\n', start), text.size());
            line_ = LineLexer(text.substr(start, end - start), static_cast<std::uint32_t>(start));
            try {
                parse_line();
            } catch (const StatementError& error) {
                report(error.diagnostic.span, error.diagnostic.text);
            }
            if (builder_.is_hopeless()) {
                return;
            }
            start = end + 1;
        }
        const Span end_of_source{static_cast<std::uint32_t>(text.size())};
        if (!has_code_section_) {
            report(end_of_source, "the program has no .CODE section");
        }
        builder_.finish(end_of_source);
    }

private:
    void report(Span span, std::string text) {
        assembly_.diagnostics.add({Severity::error, span, std::move(text), syntax_error});
    }

    void parse_line() {
        if (line_.peek().kind == Kind::directive && !line_.peek().is(".RAW")) {
            parse_section_directive(line_.next());
        }
        if (line_.peek().kind == Kind::end) {
            return;
        }
        if (starts_declaration()) {
            require_section(Space::data, "a variable");
            parse_declaration();
        } else {
            require_section(Space::code,
                            line_.peek().kind == Kind::label ? "a label" : "an instruction");
            parse_code();
        }
        if (line_.peek().kind != Kind::end && !builder_.is_hopeless()) {
            expected("',' or the end of the line", line_.peek());
        }
    }

    void parse_section_directive(const Token& directive) {
        if (directive.is(".DATA") || directive.is(".CODE")) {
            section_ = directive.is(".DATA") ? Space::data : Space::code;
            has_code_section_ = has_code_section_ || section_ == Space::code;
            misplacement_reported_ = false;
        } else if (!directive.is(".KMA")) {
            misplacement_reported_ = true; // it was probably meant to start a section
            throw StatementError(directive.span,
                                 fmt::format("unknown directive {}; there are .KMA, .DATA, .CODE "
                                             "and .RAW",
                                             in_quotes(directive.text)));
        }
    }

    /// Names may be spelt like mnemonics, so the word after the first decides.
    bool starts_declaration() const {
        LineLexer ahead = line_;
        const Token first = ahead.next();
        if (first.kind == Kind::word && (type_width(first) != 0 || type_width(ahead.peek()) != 0)) {
            return true;
        }
        return section_ == Space::data && first.kind != Kind::label && !first.is(".RAW") &&
               !is_mnemonic(first);
    }

    /// A missing section line is one mistake, however many statements it leaves out of place.
    void require_section(Space space, std::string_view statement) {
        if (section_ != space && !misplacement_reported_) {
            report(line_.peek().span, fmt::format("{} belongs in a {} section", statement,
                                                  space == Space::code ? ".CODE" : ".DATA"));
        }
        misplacement_reported_ = section_ != space;
        has_code_section_ = has_code_section_ || space == Space::code;
    }

    void parse_declaration() {
        const Token first = line_.next();
        std::size_t width = type_width(line_.peek());
        if (first.kind != Kind::word) {
            expected("a variable's name", first);
        }
        if (width == 0 && type_width(first) != 0) {
            width = type_width(first); // no name: the line continues the data before it
        } else {
            builder_.define(Space::data, first);
            if (const Token type = line_.next(); width == 0) {
                expected("DB, BYTE, DW or DWORD", type);
            }
        }
        parse_initializers(Space::data, width);
    }

    void parse_initializers(Space space, std::size_t width) {
        do {
            parse_initializer(space, width);
        } while (!builder_.is_hopeless() && line_.accept(","));
    }

    void parse_initializer(Space space, std::size_t width) {
        const Token first = line_.peek();
        if (first.kind == Kind::string && space == Space::data) {
            parse_string(width);
            return;
        }
        LineLexer ahead = line_;
        ahead.next();
        std::size_t count = 1;
        const bool repeats = first.kind == Kind::number && ahead.accept("DUP");
        if (repeats) {
            count = number_value(first);
            line_ = ahead;
            expect("(");
        }
        const Value value = line_.accept("?") ? Value{} : parse_value(width);
        if (repeats) {
            expect(")");
        } else if (line_.peek().is("DUP")) {
            throw StatementError(first.span.through(line_.previous()),
                                 "the count before DUP must be a number, and not a negative one");
        }
        builder_.add_values(space, value, width, count, first.span.through(line_.previous()));
    }

    void parse_string(std::size_t width) {
        const Token string = line_.next();
        const std::string_view text = string.text.substr(1, string.text.size() - 2);
        if (width != 1) {
            throw StatementError(string.span, "a string is made of bytes, so it needs DB or BYTE");
        }
        if (std::optional<std::string> doubt = assembly_.sources.main_file().encoding_doubt(text)) {
            throw StatementError(string.span, std::move(*doubt));
        }
        builder_.add_text(text, string.span);
    }

    void expect(std::string_view mark) {
        if (!line_.accept(mark)) {
            expected(in_quotes(mark), line_.peek());
        }
    }

    Token take_label() {
        const Token label = line_.next();
        if (label.text.size() < 2 || is_digit(label.text[1])) {
            throw StatementError(label.span, "a label is '@' and a name that starts with a letter "
                                             "or '_'");
        }
        return label;
    }

    Value parse_value(std::size_t width) {
        const Token first = line_.peek();
        if (first.kind != Kind::label && !first.is("OFFSET")) {
            return {parse_number(width)};
        }
        const Token symbol = line_.accept("OFFSET") ? line_.next() : take_label();
        if (first.kind == Kind::word && symbol.kind != Kind::word) {
            expected("a variable's name after OFFSET", symbol);
        }
        if (width != 4) {
            throw StatementError(first.span.through(symbol.span),
                                 "an address takes 32 bits, so it does not fit in a byte");
        }
        return {0, symbol};
    }

    /// Either reading of the bits is accepted: a byte is -128 to 255.
    std::uint32_t parse_number(std::size_t width) {
        const Span start = line_.peek().span;
        const bool negative = !line_.accept("+") && line_.accept("-");
        const Token token = line_.next();
        if (token.kind == Kind::word && !km::register_named(token.text)) {
            throw StatementError(
                token.span,
                fmt::format("{} is not a register or a value; a variable is written {}, and a "
                            "label {}",
                            in_quotes(token.text), in_quotes(fmt::format("OFFSET {}", token.text)),
                            in_quotes(fmt::format("@{}", token.text))));
        }
        if (token.kind != Kind::number && token.kind != Kind::character) {
            expected("a value", token);
        }
        const std::uint64_t magnitude =
            token.kind == Kind::number ? number_value(token) : character_value(token);
        const std::uint64_t range = std::uint64_t{1} << (8 * width);
        if (magnitude > (negative ? range / 2 : range - 1)) {
            const Span span = start.through(token.span);
            throw StatementError(span,
                                 fmt::format("{} does not fit in {} bits",
                                             in_quotes(assembly_.sources.text(span)), 8 * width));
        }
        return static_cast<std::uint32_t>(negative ? 0 - magnitude : magnitude);
    }

    void parse_code() {
        while (line_.peek().kind == Kind::label) {
            builder_.define(Space::code, take_label());
            if (!line_.accept(":")) {
                expected("':' after the label", line_.peek());
            }
        }
        if (line_.accept(".RAW")) {
            parse_initializers(Space::code, 1);
        } else if (line_.peek().kind != Kind::end) {
            parse_instruction();
        }
    }

    [[noreturn]] void refuse_mnemonic(const Token& word) const {
        if (word.kind != Kind::word) {
            expected("an instruction", word);
        }
        std::vector<std::string_view> mnemonics;
        for (const km::Form& form : km::forms()) {
            mnemonics.push_back(form.mnemonic);
        }
        throw StatementError(
            word.span, fmt::format("unknown instruction {}{}", in_quotes(word.text),
                                   line_.peek().is(":") ? "; a label starts with '@'"
                                                        : did_you_mean(word.text, mnemonics)));
    }

    void parse_instruction() {
        const Token mnemonic = line_.next();
        if (!is_mnemonic(mnemonic)) {
            refuse_mnemonic(mnemonic);
        }
        std::vector<std::uint8_t> registers;
        std::optional<Value> immediate;
        bool well_ordered = true;
        for (bool more = line_.peek().kind != Kind::end; more; more = line_.accept(",")) {
            well_ordered = well_ordered && !immediate;
            if (const std::optional<std::uint8_t> code = km::register_named(line_.peek().text)) {
                line_.next();
                registers.push_back(*code);
            } else {
                immediate = parse_value(4);
            }
        }
        if (line_.peek().kind != Kind::end) {
            return; // parse_line() names the stray token, which is more use than a list of forms
        }
        const Span span = mnemonic.span.through(line_.previous());
        const auto form = std::ranges::find_if(km::forms(), [&](const km::Form& candidate) {
            return mnemonic.is(candidate.mnemonic) && candidate.registers == registers.size() &&
                   candidate.has_immediate() == immediate.has_value();
        });
        if (!well_ordered || form == km::forms().end()) {
            throw StatementError(span, "wrong operands; write " + usage_of(mnemonic));
        }
        const Value value = immediate.value_or(Value{});
        km::Instruction instruction{&*form, {}, value.number};
        std::ranges::copy(registers, instruction.registers.begin());
        builder_.add_instruction(instruction, value, span);
    }

    Assembly& assembly_;
    ProgramBuilder builder_;
    LineLexer line_{{}, 0};
    std::optional<Space> section_;
    bool has_code_section_ = false;
    bool misplacement_reported_ = false;
};

} // namespace

Assembly assemble(TextFile source, const AssemblyOptions& /*options*/) {
    Assembly assembly;
    assembly.sources.add(std::move(source));
    Parser(assembly).parse();
    return assembly;
}

} // namespace oddcore::kmas
