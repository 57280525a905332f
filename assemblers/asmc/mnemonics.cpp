#include "oddcore/assemblers/asmc/instruction.hpp"
#include "oddcore/assemblers/asmc/numbers.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

namespace oddcore::asmc {
namespace {

enum class Arguments : std::uint8_t {
    required,
    optional,
    device,   // urz, n
    transfer, // ferr, Bb, n
    named,    // Bb, n
    counter,  // Bb--, n
    link,     // Bb, n of SKSB
};

struct Mnemonic {
    Arguments arguments;
    std::string_view stands_for; ///< The opcode table's mnemonic, if this is another.
    bool is_swapped = false;
};

const Mnemonic* mnemonic_of(const Token& token) {
    using enum Arguments;
    static const std::map<std::string_view, Mnemonic> mnemonics{
        {"LL", {required}},
        {"LP", {required}},
        {"AL", {required}},
        {"AP", {required}},
        {"CP", {required}},
        {"ALD", {required}},
        {"APD", {required}},
        {"DZD", {required}},
        {"CZK", {optional}},
        {"OKR", {optional}},
        {"STOP", {optional}},
        {"NIC", {optional}},
        {"WE", {device}},
        {"WY", {device}},
        {"BF", {transfer}},
        {"FB", {transfer}},
        {"SKZ", {required}},
        {"SKU", {required}},
        {"SKD", {required}},
        {"SKV", {required}},
        {"SKR", {required, "SKZ"}},
        {"SKM", {required, "SKU"}},
        {"SKW", {required, "SKD"}},
        {"SKNZ", {required, "SKZ", true}},
        {"SKNR", {required, "SKZ", true}},
        {"SKNU", {required, "SKU", true}},
        {"SKNM", {required, "SKU", true}},
        {"SKWR", {required, "SKU", true}},
        {"SKND", {required, "SKD", true}},
        {"SKNW", {required, "SKD", true}},
        {"SKMR", {required, "SKD", true}},
        {"SKNV", {required, "SKV", true}},
        {"SKBG", {named}},
        {"SKNBG", {named, "SKBG", true}},
        {"SKLC", {counter}},
        {"SKNLC", {counter, "SKLC", true}},
        {"SKS", {required}},
        {"SKSB", {link, "", true}},
    };
    const auto found = mnemonics.find(token.word);
    return found != mnemonics.end() ? &found->second : nullptr;
}

void read_register(Statement& statement, Parts& parts) {
    if (!statement.lexer.peek().is_register()) {
        statement.expected(Byk::not_a_register, "a register from B0 to B7");
    }
    parts.registers.push_back(statement.lexer.next());
}

/// Reads the device or the track, and returns the notation of the opcode for it.
std::string read_unit(Statement& statement, std::string_view name, std::string_view rest) {
    const bool is_device = name.starts_with('W');
    const Argument unit = read_plain_number(statement, is_device ? "a device" : "a ferrite track");
    std::vector<unsigned> units;
    for (unsigned number = 0; number < odra::memory_words / odra::track_words; ++number) {
        std::string notation = fmt::format("{} {}, {}", name, number, rest);
        if (odra::opcode_written(notation) != nullptr) {
            if (number == unit.value.number || !unit.value.is_known) {
                return notation;
            }
            units.push_back(number);
        }
    }
    fail(Byk::bad_number, unit.span,
         fmt::format("{} has no {} {}; it has {}", name, is_device ? "device" : "ferrite track",
                     unit.value.number, fmt::join(units, ", ")));
}

/// Reads the arguments before n, and returns the opcode's notation.
std::string read_leading(Statement& statement, Parts& parts, Arguments arguments,
                         std::string_view name) {
    Lexer& lexer = statement.lexer;
    switch (arguments) {
    case Arguments::device: return read_unit(statement, name, "n");
    case Arguments::transfer: {
        std::string notation = read_unit(statement, name, "Bb, n");
        lexer.accept(",");
        read_register(statement, parts);
        return notation;
    }
    case Arguments::named: read_register(statement, parts); return fmt::format("{} Bb, n", name);
    case Arguments::link: read_register(statement, parts); return "Bb=(n)";
    case Arguments::counter:
        read_register(statement, parts);
        if (!lexer.peek().is("++") && !lexer.peek().is("--")) {
            statement.expected(Byk::no_count_step, "'++' or '--' after the register");
        }
        return fmt::format("{} Bb{}, n", name, lexer.next().word);
    default: return fmt::format("{} n", name);
    }
}

/// The B field of `:TPG`. A bare 0 only holds its place, unless `+` makes it B0.
void read_modifier(Statement& statement, Parts& parts) {
    Lexer& lexer = statement.lexer;
    if (const Token& token = lexer.peek();
        token.kind == Token::Kind::number && natural_number(token.text, token.span) == 0) {
        Token zero = lexer.next();
        zero.word = "B0";
        if (lexer.peek().is("+")) {
            parts.registers.push_back(zero);
        }
    } else {
        read_register(statement, parts);
    }
    parts.is_modified = lexer.accept("+");
}

} // namespace

bool read_mnemonic(Statement& statement, Parts& parts) {
    Lexer& lexer = statement.lexer;
    const Mnemonic* mnemonic = mnemonic_of(lexer.peek());
    if (mnemonic == nullptr) {
        return false;
    }
    const Token written = lexer.next();
    const Arguments arguments = mnemonic->arguments;
    parts.is_swapped = mnemonic->is_swapped;
    parts.opcode = odra::opcode_written(
        read_leading(statement, parts, arguments,
                     mnemonic->stands_for.empty() ? written.word : mnemonic->stands_for));
    const bool has_leading = arguments != Arguments::required && arguments != Arguments::optional;
    const bool has_comma = has_leading && lexer.accept(",");
    const bool may_lack_n = arguments == Arguments::optional || arguments == Arguments::device;
    if (has_comma || !may_lack_n || !(lexer.at_end() || lexer.peek().is(".."))) {
        parts.n = read_expression(statement, Needed::later);
    }
    return true;
}

void read_tpg(Statement& statement, Parts& parts) {
    Lexer& lexer = statement.lexer;
    const Span colon = lexer.next().span;
    const std::string_view rest = lexer.rest();
    const std::string_view digits(rest.begin(), std::ranges::find_if_not(rest, is_name_character));
    const Span span = colon.through(lexer.take(digits.size()));
    const std::optional<std::uint64_t> tpg = parse_digits(digits, 8);
    if (!tpg || digits.size() != 3) {
        fail(Byk::bad_tpg, span, "exactly three octal digits must follow the colon directly");
    }
    parts.opcode = &odra::opcodes()[*tpg];
    parts.is_raw = true;
    parts.n = read_expression(statement, Needed::later);
    lexer.accept(",");
    if (lexer.peek().is("..")) {
        fail(Byk::not_understood, lexer.peek().span, "':TPG' takes its next address without '..'");
    }
    if (!lexer.at_end() && !lexer.peek().is(",")) {
        parts.next = read_expression(statement, Needed::later);
    }
    lexer.accept(",");
    if (!lexer.at_end()) {
        read_modifier(statement, parts);
    }
}

} // namespace oddcore::asmc
