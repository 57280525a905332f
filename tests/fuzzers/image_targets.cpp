// The first byte of an input picks the format, and the rest is the file.

#include "oddcore/assemblers/asmc/assembler.hpp"
#include "oddcore/assemblers/attoasm/assembler.hpp"
#include "oddcore/assemblers/kmas/assembler.hpp"
#include "oddcore/assemblers/letters/assembler.hpp"
#include "oddcore/isa/attowpu/atc.hpp"
#include "oddcore/isa/km/kmx.hpp"
#include "oddcore/isa/letters/memory.hpp"
#include "oddcore/isa/odra/loadable_tape.hpp"
#include "oddcore/isa/odra/text_tape.hpp"
#include "oddcore/isa/odra/word_list.hpp"
#include "properties.hpp"
#include "seeds.hpp"

namespace oddcore::fuzzers {
namespace {

struct FileFormat {
    std::string_view source_extension;
    /// Makes a file of this format from one of the project's sources.
    std::string (*make)(const std::string& source);
    void (*run)(std::string_view bytes);
};

template <const auto& formats>
Inputs prepare_formats() {
    copy_to_scratch({"firmware/attowpu", "firmware/odra/lib"});
    Inputs inputs;
    for (std::size_t index = 0; index < formats.size(); ++index) {
        for (const std::string& source : project_files(formats[index].source_extension)) {
            inputs.push_back(static_cast<char>(index) + formats[index].make(source));
        }
    }
    return inputs;
}

template <const auto& formats>
void run_format(std::string_view input) {
    if (!input.empty()) {
        formats[as_bytes(input)[0] % formats.size()].run(input.substr(1));
    }
}

template <Image (*read)(std::string_view, std::string_view), void (*check)(const Image&)>
void run_image(std::string_view bytes) {
    if (const std::optional<Image> image = unless_refused([&] { return read(bytes, "input"); })) {
        check(*image);
    }
}

Image odra_image(const std::string& source) {
    return asmc::assemble("seed.asm", source).image;
}

constexpr std::array<FileFormat, 4> image_formats{{
    {".kas",
     [](const std::string& source) {
         return km::write_kmx(kmas::assemble({"seed.kas", source}).image);
     },
     run_image<km::read_kmx, check_km_image>},
    {".att",
     [](const std::string& source) {
         return attowpu::write_atc(attoasm::assemble({"seed.att", source}).image).substr(0, 256);
     },
     run_image<attowpu::read_atc, check_attowpu_image>},
    {".let",
     [](const std::string& source) {
         return letters::write_ltr(letters::assemble({"seed.let", source}, 1).image);
     },
     run_image<letters::read_ltr, check_letters_image>},
    {".asm", [](const std::string& source) { return odra::write_word_list(odra_image(source)); },
     run_image<odra::read_word_list, check_odra_image>},
}};

template <const odra::TapeLayout& (*layout)()>
std::string make_block_tape(const std::string& source) {
    return layout().punch(odra::from_image(odra_image(source)));
}

/// Few mutants have the right checksum, so the others are checked too.
template <const odra::TapeLayout& (*layout)()>
void run_block_tape(std::string_view rows) {
    if (const auto contents = unless_refused([&] { return layout().read(rows, "input"); })) {
        const bool loads =
            unless_refused([&] { return odra::load_tape(layout(), rows, "input"); }).has_value();
        require(loads == (contents->end != odra::TapeContents::End::wrong_checksum),
                "a readable tape loads unless its checksum is wrong");
        check_odra_image(odra::to_image(contents->program));
    }
}

std::string make_text_tape(const std::string& source) {
    std::vector<Message> warnings;
    const Bytes rows = odra::punch_text({"input.asm", source}, warnings);
    check_messages(warnings);
    return std::string(as_text(rows));
}

void run_text_tape(std::string_view rows) {
    if (unless_refused([&] { return odra::TextTape::read(rows, "input.asm.pt5"); })) {
        check_assembly(asmc::assemble("input.asm.pt5", std::string(rows)),
                       {&odra::memory_shape, 1});
    }
}

void run_text_punch(std::string_view input) {
    const std::string source(input);
    if (const auto rows = unless_refused([&] { return make_text_tape(source); })) {
        const Assembly from_text = asmc::assemble("input.asm", source);
        const Assembly from_tape = asmc::assemble("input.asm.pt5", *rows);
        require(from_text.failed() || (!from_tape.failed() && from_tape.image == from_text.image),
                "a text and its tape assemble alike", render(from_tape.messages(), Colour::off));
    }
}

constexpr std::array<FileFormat, 4> tape_formats{{
    {".asm", make_block_tape<odra::five_channel_layout>, run_block_tape<odra::five_channel_layout>},
    {".asm", make_block_tape<odra::eight_channel_layout>,
     run_block_tape<odra::eight_channel_layout>},
    {".asm",
     [](const std::string& source) {
         return unless_refused([&] { return make_text_tape(source); }).value_or("");
     },
     run_text_tape},
    {".asm", [](const std::string& source) { return source; }, run_text_punch},
}};

} // namespace

FuzzTarget image_target() {
    return {"images", 1024, prepare_formats<image_formats>, run_format<image_formats>};
}

FuzzTarget tape_target() {
    return {"tapes", 2048, prepare_formats<tape_formats>, run_format<tape_formats>};
}

} // namespace oddcore::fuzzers
