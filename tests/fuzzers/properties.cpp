#include "properties.hpp"

#include "oddcore/assemblers/asmc/assembler.hpp"
#include "oddcore/assemblers/attoasm/assembler.hpp"
#include "oddcore/assemblers/kmas/assembler.hpp"
#include "oddcore/assemblers/letters/assembler.hpp"
#include "oddcore/assemblers/listing.hpp"
#include "oddcore/isa/attowpu/atc.hpp"
#include "oddcore/isa/attowpu/disassembler.hpp"
#include "oddcore/isa/km/disassembler.hpp"
#include "oddcore/isa/km/kmx.hpp"
#include "oddcore/isa/letters/memory.hpp"
#include "oddcore/isa/odra/disassembler.hpp"
#include "oddcore/isa/odra/loadable_tape.hpp"
#include "oddcore/isa/odra/word_list.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::fuzzers {
namespace {

// A short source may rightly give 16 MB. Checking all of that would leave no time for others.
constexpr std::size_t most_listed_statements = 2000;
constexpr std::size_t most_checked_bytes = 2000;

Image reassembled(const Assembly& assembly) {
    require(!assembly.failed(), "a disassembly assembles",
            render(assembly.messages(), Colour::off));
    return assembly.image;
}

} // namespace

void require(bool holds, std::string_view property, std::string_view detail) {
    if (!holds) {
        fmt::print(stderr, "broken property: {}\n{}\n", property, detail);
        std::abort();
    }
}

void check_messages(const std::vector<Message>& messages) {
    const std::string text = render(messages, Colour::off);
    require(std::ranges::none_of(text,
                                 [](unsigned char c) { return c < ' ' && c != '\n' && c != '\t'; }),
            "messages have no control characters");
    require(std::ranges::none_of(messages, &std::string::empty, &Message::text),
            "each message has a text", text);
}

void check_refusal(const Error& error) {
    const auto* located = dynamic_cast<const LocatedError*>(&error);
    require(*error.what() != '\0', "a refusal gives its cause");
    check_messages(located != nullptr ? located->messages()
                                      : std::vector<Message>{{Severity::error, error.what()}});
}

bool check_assembly(const Assembly& assembly, std::span<const MemoryShape> memories) {
    check_messages(assembly.messages());
    if (assembly.failed()) {
        return false;
    }
    require_fit(assembly.image, memories, "the program");
    if (!assembly.listing && assembly.map.placements().size() <= most_listed_statements) {
        listing(assembly, memories);
        const auto lines = std::ranges::count(symbol_table(assembly, memories), '\n');
        require(lines == std::ssize(assembly.symbols), "each symbol has one line");
    }
    std::size_t bytes = 0;
    for (const Segment& segment : assembly.image.segments) {
        bytes += segment.bytes.size();
    }
    return bytes <= most_checked_bytes;
}

void check_km_image(const Image& image) {
    require(km::read_kmx(km::write_kmx(image), "again.kmx") == image, "a .kmx reads back");
    require(reassembled(kmas::assemble({"again.kas", km::disassemble(image)})) == image,
            "a disassembly gives the same image");
}

void check_attowpu_image(const Image& image) {
    const std::string bytes = attowpu::write_atc(image);
    // The reader refuses what is empty or looks like Intel HEX, though a source can give either.
    if (!bytes.empty() && !bytes.starts_with(':')) {
        require(attowpu::read_atc(bytes, "again.atc") == image, "an .atc reads back");
    }
    require(reassembled(attoasm::assemble({"again.att", attowpu::disassemble(image)})) == image,
            "a disassembly gives the same image");
}

void check_odra_image(const Image& image) {
    for (const odra::TapeLayout* layout :
         {&odra::five_channel_layout(), &odra::eight_channel_layout()}) {
        const std::string tape = layout->punch(odra::from_image(image));
        require(odra::to_image(odra::load_tape(*layout, tape, "again")) == image,
                "a tape reads back");
    }
    // These two may cut the blocks differently.
    const Bytes words = image.flatten(odra::memory_shape);
    const Image listed = odra::read_word_list(odra::write_word_list(image), "again.words");
    require(listed.flatten(odra::memory_shape) == words, "a list of words reads back");
    const Image again = reassembled(asmc::assemble("again.asm", odra::disassemble(image)));
    require(again.flatten(odra::memory_shape) == words && again.start == image.start,
            "a disassembly gives the same words and start");
}

void check_letters_image(const Image& image) {
    const std::string cells = letters::write_ltr(image);
    require(letters::write_ltr(letters::read_ltr(cells, "again.ltr")) == cells,
            "an .ltr reads back");
    const auto start = static_cast<letters::Letter>(image.start.value());
    const Image again =
        reassembled(letters::assemble({"again.let", letters::disassemble(image)}, start));
    require(letters::write_ltr(again) == cells, "a disassembly gives the same letters");
}

} // namespace oddcore::fuzzers
