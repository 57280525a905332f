#include "oddcore/isa/odra/disassembler.hpp"

#include "oddcore/isa/odra/opcodes.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::odra {
namespace {

std::string octal(unsigned address) {
    return fmt::format("0c{:05o}", address);
}

std::string as_tpg(const Fields& fields) {
    std::string text = fmt::format(":{:03o} {}, {}", fields.tpg, octal(fields.n), octal(fields.k));
    if (fields.b != 0 || fields.z) {
        text += fmt::format(", B{}{}", fields.b, fields.z ? "+" : "");
    }
    return text;
}

std::string filled_in(std::string_view notation, std::string_view n, unsigned b) {
    std::string text;
    for (const char c : notation) {
        if (c == 'n') {
            text += n;
        } else {
            text += c == 'b' ? static_cast<char>('0' + b) : c;
        }
    }
    return text;
}

/// `implied_next` is the K that may be left out, if any may.
std::string statement(Word word, std::optional<unsigned> implied_next) {
    const Fields fields = Fields::of(word);
    const Opcode& opcode = opcodes()[fields.tpg];
    const bool indexes_n = fields.z && opcode.shows_n() && fields.b != 6;
    const bool indexes_k = fields.z && !indexes_n && (fields.b == 0 || fields.b >= 6);
    const bool shows_b_and_z =
        fields.z ? indexes_n || indexes_k : opcode.shows_b() || fields.b == 0;
    if (opcode.form == Form::undefined || !shows_b_and_z || (!opcode.shows_n() && fields.n != 0)) {
        return as_tpg(fields);
    }
    const bool n_is_address = opcode.operand == Operand::memory ||
                              opcode.operand == Operand::address ||
                              opcode.destination == Destination::memory;
    const std::string index = fmt::format("+B{}", fields.b);
    const std::string n = n_is_address ? octal(fields.n) : std::to_string(fields.n);
    std::string text = filled_in(opcode.notation, indexes_n ? n + index : n, fields.b);
    if (indexes_k || fields.k != implied_next) {
        text += " .." + octal(fields.k) + (indexes_k ? index : "");
    }
    return text;
}

void append_block(const Block& block, std::string& source) {
    source += fmt::format("        BLOK {}\n", octal(block.address));
    const auto end = block.words.end();
    for (auto word = block.words.begin(); word != end;) {
        const auto address = static_cast<unsigned>(block.address + (word - block.words.begin()));
        const auto zeros = std::find_if(word, end, [](Word other) { return other != 0; }) - word;
        std::string text;
        if (zeros > 0) {
            text = zeros == 1 ? "DS 0"
                              : fmt::format("DS [{}] 0", std::min<std::ptrdiff_t>(zeros, 8191));
        } else if (word + 1 == end) {
            text = statement(*word, std::nullopt); // else the next block would raise BYK32
        } else {
            text = to_assembly(*word, static_cast<Address>(address));
        }
        source += fmt::format("        {:<40} ;{:05o} {:013o}\n", text, address, *word);
        word += std::clamp<std::ptrdiff_t>(zeros, 1, 8191);
    }
}

} // namespace

std::string to_assembly(Word word, Address address) {
    return statement(word, (address + 1U) % memory_words);
}

std::string disassemble(const Image& image) {
    const Loadable program = from_image(image);
    std::string source;
    for (const Block& block : program.blocks) {
        append_block(block, source);
    }
    return source + "        KONIEC" + (program.start ? " " + octal(*program.start) : "") + "\n";
}

} // namespace oddcore::odra
