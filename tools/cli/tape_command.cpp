#include "oddcore/isa/odra/disassembler.hpp"
#include "oddcore/isa/odra/loadable_tape.hpp"
#include "oddcore/isa/odra/text_tape.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/tools/cli/commands.hpp"

#include <fmt/format.h>

namespace oddcore::cli {
namespace {

const Machine& odra_machine() {
    return machine_named("odra");
}

void encode(const Options& options, OutputFiles& outputs) {
    std::vector<Message> warnings;
    const Bytes rows =
        odra::punch_text(TextFile::read(options.file, chosen_encoding(options)), warnings);
    write_standard_error(render(warnings, standard_error_colour()));
    outputs
        .open(options.output.empty()
                  ? with_extension(odra_machine(), options.file, ".asm.pt5").native()
                  : options.output)
        .write(as_text(rows));
}

void convert(const Options& options, OutputFiles& outputs) {
    const Machine& machine = odra_machine();
    const Program program =
        Program::read(machine, options.file, FileRole::image, {}, machine.default_config());
    const std::filesystem::path output =
        !options.output.empty()
            ? std::filesystem::path(options.output)
            : with_extension(machine, options.file,
                             ends_with_ignoring_case(options.file, ".pt5") ? ".pt8" : ".pt5");
    save_image(machine, program.image(), outputs.open(output));
}

/// A tape with a wrong checksum is shown too, since that is when one wants to look.
std::string describe_tape(const Options& options, const odra::TapeContents& tape) {
    std::string text;
    for (const odra::Block& block : tape.program.blocks) {
        text += fmt::format("block {:05o} to {:05o}, {}\n", block.address,
                            (block.address + block.words.size() - 1) % odra::memory_words,
                            counted(block.words.size(), "word"));
        for (std::size_t i = 0; options.with_words && i < block.words.size(); ++i) {
            const auto address =
                static_cast<odra::Address>((block.address + i) % odra::memory_words);
            text += fmt::format("  {:05o} {:013o}  {}\n", address, block.words[i],
                                odra::to_assembly(block.words[i], address));
        }
    }
    if (tape.program.start) {
        text += fmt::format("start {:05o}\n", *tape.program.start);
    }
    constexpr std::array<std::string_view, 3> ends{"checksum right\n", "checksum WRONG\n",
                                                   "no checksum\n"};
    return text.append(ends.at(static_cast<std::size_t>(tape.end)));
}

void show(const Options& options) {
    const odra::TapeLayout& layout = ends_with_ignoring_case(options.file, ".pt8")
                                         ? odra::eight_channel_layout()
                                         : odra::five_channel_layout();
    const std::string rows = read_file(options.file);
    write_standard_output(describe_tape(options, layout.read(rows, options.file)));
    odra::load_tape(layout, rows, options.file); // for its error, if the checksum is wrong
}

} // namespace

ExitStatus tape_command(const Options& options) {
    OutputFiles outputs({options.file});
    switch (options.tape_action) {
    case TapeAction::encode: encode(options, outputs); break;
    case TapeAction::decode:
        write_text(options, odra::TextTape::read(read_file(options.file), options.file).text,
                   outputs);
        break;
    case TapeAction::convert: convert(options, outputs); break;
    case TapeAction::show: show(options); break;
    }
    outputs.commit();
    return exit_success;
}

} // namespace oddcore::cli
