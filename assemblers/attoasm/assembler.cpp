#include "oddcore/assemblers/attoasm/assembler.hpp"

#include "oddcore/assemblers/attoasm/literals.hpp"
#include "oddcore/assemblers/attoasm/operands.hpp"
#include "oddcore/assemblers/attoasm/scanning.hpp"
#include "oddcore/assemblers/included_files.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/support/large_pages.hpp"
#include "oddcore/support/utf8.hpp"

#include <fmt/format.h>

namespace oddcore::attoasm {

using Kind = Meaning::Kind;
using Mark = Reader::Mark;

namespace {

using attowpu::Action;
using Role = Operands::Role;

constexpr std::uint32_t last_wire = 63;
constexpr std::uint32_t value_bits = 32;
constexpr auto most_repeats = static_cast<std::uint32_t>(limits::image_bytes);

Action action_for(char symbol) {
    switch (symbol) {
    case '0': return Action::clear;
    case '1': return Action::set;
    case '!': return Action::invert;
    default: return Action::halt;
    }
}

/// Reads the source a statement at a time, in one pass.
class Parser {
public:
    Parser(Assembly& assembly, Span main_file, const AssemblyOptions& options, Labels& labels)
        : assembly_(assembly), labels_(labels), reporter_(assembly.diagnostics),
          reader_(assembly.sources, main_file, names_, labels, reporter_),
          operands_(reader_, names_, labels, reporter_), builder_(assembly, labels, reporter_),
          files_(assembly.sources, main_file, options) {
        // Growing by copies would touch twice as many pages.
        reserve_to_fill(assembly.image.segments.back().bytes,
                        std::min<std::size_t>(main_file.length, limits::image_bytes));
    }

    void parse() {
        try {
            while (try_statement()) {
                if (assembly_.diagnostics.full()) {
                    return;
                }
                if (reporter_.repeats() > limits::repeated_errors) {
                    throw LimitExceeded(fmt::format("stopped here, after the other errors had "
                                                    "come up again {} times",
                                                    limits::repeated_errors));
                }
            }
        } catch (const LimitExceeded& limit) {
            reporter_.error(limit.span ? *limit.span : statement(), limit.what());
            return;
        }
        if (!reporter_.definitions_lost()) {
            labels_.report_undefined(assembly_.sources, names_, reporter_);
        }
        builder_.finish();
    }

private:
    /// Returns false at the end of the source.
    bool try_statement() {
        try {
            if (reader_.peek().first == 0) {
                return false;
            }
            reader_.set(Mark::statement);
            parse_statement();
            return true;
        } catch (const StatementError& error) {
            reporter_.error(error.diagnostic.span, error.diagnostic.text);
        } catch (const LiteralError& error) {
            reporter_.error(reader_.span_of(error.part), error.what());
        } catch (const StatementAbandoned& abandoned) {
            if (!abandoned.skip_rest) {
                return true;
            }
        }
        reader_.skip_statement();
        return true;
    }

    Span statement() { return reader_.span_since(Mark::statement); }

    void parse_statement() {
        const Token& token = reader_.peek();
        if (token.name != nullptr) {
            parse_named(*token.name, token.defining);
            return;
        }
        switch (token.first) {
        case '"': parse_string(); break;
        case '$': parse_dollar(); break;
        case '<': parse_address(); break;
        case '&':
            take_float();
            reader_.credit(4);
            builder_.add_word(value_, statement());
            break;
        case '\'':
        case '+':
        case '-': parse_group(); break;
        default:
            if (!is_digit(token.first)) {
                operands_.expected("a statement");
            }
            parse_group();
        }
    }

    void parse_named(Name& name, char defining) {
        const Kind kind = name.meaning.kind;
        if (defining != 0) {
            const std::string_view spelling = reader_.take(name.spelling.size());
            reader_.take(gap_size(reader_.rest()));
            if (defining == ':') {
                define_label(name, spelling);
            } else {
                define_symbol(name, spelling);
            }
        } else if (kind == Kind::include || kind == Kind::binary_include) {
            reader_.take(name.spelling.size());
            parse_include(kind == Kind::binary_include);
        } else {
            parse_group();
        }
    }

    void refuse_definition(const Meaning& old, std::string_view spelling, Kind wanted) {
        const Span span = reader_.span_of(spelling);
        const std::string name = in_quotes(spelling);
        const std::string_view remedy = wanted == Kind::symbol ? "; '{!' redefines it" : "";
        if (old.kind == Kind::bus) {
            reporter_.error(span, fmt::format("{} is the name of a bus{}", name, remedy));
        } else if (old.kind != Kind::symbol && old.kind != Kind::label) {
            reporter_.error(span, name + " is a reserved word");
        } else if (old.defined_at == span.offset) {
            reporter_.error(span, fmt::format("{} is defined again each time this text is used; "
                                              "a '%' after the name makes it local",
                                              name));
        } else {
            reporter_.error(span,
                            old.kind == Kind::label
                                ? name + " is already a label"
                                : fmt::format("{} is already a symbol{}", name, remedy),
                            {{{old.defined_at, span.length}, "it was defined here"}});
        }
    }

    void define_label(Name& name, std::string_view spelling) {
        reader_.take(1);
        Meaning& meaning = name.meaning;
        if (meaning.kind != Kind::unknown && meaning.kind != Kind::command) {
            refuse_definition(meaning, spelling, Kind::label);
            return;
        }
        if (meaning.label == no_label) {
            labels_.add(name, Label::State::placed, {});
        }
        meaning.kind = Kind::label;
        meaning.defined_at = reader_.offset_of(spelling);
        Label& label = labels_[meaning.label];
        label.span = {meaning.defined_at, static_cast<std::uint32_t>(spelling.size())};
        label.value = builder_.address();
        label.state = Label::State::placed;
    }

    void define_symbol(Name& name, std::string_view spelling) {
        const std::size_t size = braces_size(reader_.rest());
        if (size == unclosed) {
            reporter_.lose_definitions();
            throw LiteralError(reader_.rest().substr(0, 1), "this '{' has no closing '}'");
        }
        std::string_view body = reader_.take(size).substr(1, size - 2);
        const bool forced = body.starts_with('!');
        body.remove_prefix(forced ? 1 : 0);

        Meaning& meaning = name.meaning;
        const bool is_free = meaning.kind == Kind::unknown || meaning.kind == Kind::command;
        if (!is_free && !(forced && (meaning.kind == Kind::symbol || meaning.kind == Kind::bus))) {
            refuse_definition(meaning, spelling, Kind::symbol);
            return;
        }
        if (meaning.kind == Kind::unknown && meaning.label != no_label) {
            Label& early_use = labels_[meaning.label];
            early_use.state = Label::State::excused;
            reporter_.error(early_use.span,
                            fmt::format("the symbol {} is used before its definition, which only "
                                        "a label may be",
                                        in_quotes(spelling)),
                            {{reader_.span_of(spelling), "it is defined here"}});
        }
        meaning = {.body = body,
                   .value = reader_.offset_of(body),
                   .defined_at = reader_.offset_of(spelling),
                   .depth = meaning.depth,
                   .kind = Kind::symbol};
    }

    void parse_group() {
        wire_ = operands_.parse_constant(Role::wire, "a wire", 0, last_wire);
        group_.size = group_.field_bits = 0;
        group_.copies = operands_.accept('(') ? parse_repeats() : 1;
        highest_wire_ = 0;
        const char first = reader_.peek().first;
        if (!is_instruction_symbol(first) && first != '[' && first != '&') {
            operands_.expected("instructions after the wire");
        }
        parse_instructions();
        if (highest_wire_ > last_wire) {
            reporter_.error(statement(), fmt::format("the instructions run to wire {}, and the "
                                                     "last wire is {}",
                                                     highest_wire_, last_wire));
            return;
        }
        builder_.add_group(group_, value_, statement());
        reader_.credit(std::size_t{group_.size} * group_.copies);
    }

    std::uint32_t parse_repeats() {
        const std::uint32_t count =
            operands_.parse_constant(Role::count, "a repeat count", 1, most_repeats);
        operands_.expect(')');
        return count;
    }

    void parse_instructions() {
        do {
            const std::string_view rest = reader_.rest();
            if (rest[0] == '[') {
                parse_field();
                return;
            }
            if (rest[0] == '&') {
                take_float();
                add_field(value_bits, 0);
                return;
            }
            if (!is_instruction_symbol(rest[0])) {
                const std::string_view found = utf8::head(rest, 1);
                throw LiteralError(found, in_quotes(found) +
                                              " is not an instruction; there are 0, 1, !, | and -");
            }
            const bool repeats = rest.size() > 1 && rest[1] == '(';
            reader_.take(repeats ? 2 : 1);
            const std::uint32_t count = repeats ? parse_repeats() : 1;
            if (rest[0] == '-') {
                wire_ += count;
            } else {
                add_instructions(action_for(rest[0]), count);
            }
        } while (!starts_with_gap(reader_.rest()));
    }

    void add_instructions(Action action, std::uint32_t count) {
        const std::uint64_t first = std::exchange(wire_, wire_ + count);
        highest_wire_ = wire_ - 1;
        if (highest_wire_ <= last_wire) {
            const std::uint64_t code =
                std::uint64_t{static_cast<std::uint8_t>(action)} << 6U | first;
            std::uint8_t* const out = group_.instructions.data() + group_.size;
            for (std::uint32_t i = 0; i < count; ++i) {
                out[i] = static_cast<std::uint8_t>(code + i);
            }
            group_.size += count;
        }
    }

    void add_field(std::uint32_t bits, std::uint32_t shift) {
        if (bits > 0) {
            add_instructions(Action::clear, bits);
        }
        group_.field_bits = bits;
        group_.field_shift = shift;
    }

    void parse_field() {
        reader_.take(1);
        operands_.parse_value(value_);
        std::uint32_t bits = value_bits;
        std::uint32_t shift = 0;
        if (operands_.accept(',')) {
            bits = operands_.parse_constant(Role::count, "the number of bits", 0, value_bits);
            if (operands_.accept(',')) {
                shift = operands_.parse_constant(Role::count, "the number of bits to skip", 0,
                                                 value_bits - bits);
            }
        }
        operands_.expect(']');
        add_field(bits, shift);
    }

    void take_float() {
        value_.terms.clear();
        value_.constant = float_bits(reader_.take(float_size(reader_.rest())));
    }

    void add_data(ByteSpan bytes) {
        builder_.add_bytes(bytes, statement());
        reader_.credit(bytes.size());
    }

    /// Takes quoted text that is to become data or a path.
    std::string_view take_string() {
        const Quoted quoted = scan_string(reader_.rest());
        const std::string_view literal = reader_.take(quoted.size);
        if (!quoted.closed) {
            throw LiteralError(literal, "the string has no closing quote");
        }
        const TextFile& file = assembly_.sources.file_of({reader_.offset_of(literal)});
        if (const std::optional<std::string> doubt = file.encoding_doubt(literal)) {
            throw LiteralError(literal, *doubt);
        }
        return literal;
    }

    void parse_string() {
        decode_string(take_string(), data_);
        add_data(data_);
    }

    void parse_dollar() {
        const std::string_view rest = reader_.rest();
        if (rest.starts_with("$(")) {
            reader_.take(2);
            operands_.parse_value(value_);
            operands_.expect(')');
            builder_.add_word(value_, statement());
            reader_.credit(4);
            return;
        }
        const std::string_view literal = reader_.take(1 + word_size(rest.substr(1)));
        decode_hex(literal, data_);
        if (literal.size() % 2 == 0 && reporter_.wants_warning_at(reader_.offset_of(literal))) {
            reporter_.warn(statement(), "an odd number of digits; a 0 is added at the end");
        }
        add_data(data_);
    }

    void parse_address() {
        reader_.take(1);
        const std::size_t errors = assembly_.diagnostics.error_count();
        const std::uint32_t address =
            operands_.parse_constant(Role::address, "an address", 0, attowpu::max_attocode_bytes);
        operands_.expect('>');
        if (errors != assembly_.diagnostics.error_count()) {
            return;
        }
        if (address < builder_.size() &&
            reporter_.wants_warning_at(reader_.offset_of(Mark::statement))) {
            reporter_.warn(statement(), fmt::format("the program already reaches 0x{:06X}, so what "
                                                    "follows overwrites a part of it",
                                                    builder_.size()));
        }
        builder_.move_to(address);
    }

    void parse_include(bool is_binary) {
        operands_.expect('(');
        if (reader_.peek().first != '"') {
            operands_.expected("a file name in double quotes");
        }
        const std::string_view literal = take_string();
        const std::string_view name = literal.substr(1, literal.size() - 2);
        const TextFile& from = assembly_.sources.file_of({reader_.offset_of(literal)});
        operands_.expect(')');
        reader_.charge(limits::debt_per_include);
        if (reporter_.has_error_at(reader_.offset_of(Mark::statement))) {
            reporter_.count_repeat(); // without reading a bad file once more
            return;
        }
        try {
            if (is_binary) {
                add_data(files_.binary(name, from, limits::image_bytes));
            } else if (const Span file = files_.text(name, from); reader_.is_reading(file)) {
                reporter_.error(statement(),
                                "include cycle: " + in_quotes(name) + " is already being read");
            } else {
                reader_.include(file);
            }
        } catch (const Error& error) {
            reporter_.error(statement(), error.what());
            if (!is_binary) {
                reporter_.lose_definitions();
            }
        }
    }

    Assembly& assembly_;
    Labels& labels_;
    Reporter reporter_;
    Names names_;
    Reader reader_;
    Operands operands_;
    ProgramBuilder builder_;
    IncludedFiles files_;

    // The statement being read. These are members so that their storage serves every statement.
    Group group_;
    Value value_;
    Bytes data_;
    std::uint64_t wire_ = 0; ///< The next one.
    std::uint64_t highest_wire_ = 0;
};

} // namespace

Assembly assemble(TextFile source, const AssemblyOptions& options) {
    Assembly assembly;
    const Span main_file = assembly.sources.add(std::move(source));
    Labels labels;
    Parser(assembly, main_file, options, labels).parse();
    if (!assembly.failed()) {
        assembly.symbols = labels.symbols(assembly.sources);
    }
    return assembly;
}

} // namespace oddcore::attoasm
