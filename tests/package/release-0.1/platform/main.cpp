// Two processors in one SystemC kernel. The letter CPU, as RTL, sends letters. The attoWPU, as a
// transaction-level model, takes them from a new unit and puts them on its text display.
//
//   memory <-pins-> letters_core -pins-> console -sc_fifo-> mailbox <-bus-> attoWPU

#include "letter_computer.hpp"
#include "mailbox.hpp"

#include <nlohmann/json.hpp>

#include <iostream>

#include <oddcore/assemblers/attoasm/assembler.hpp>
#include <oddcore/isa/attowpu/settings.hpp>
#include <oddcore/systemc/attowpu/model.hpp>

using namespace oddcore;

namespace {

/// Sends every other letter from A. The last goes by way of cell Z.
constexpr std::string_view letter_program = "KAA KBB  VA AAB HAY MG  RZA PCZ VC  Z";

int simulate(const char* attocode_source) {
    const Assembly program = attoasm::assemble(TextFile::read(attocode_source, Encoding::detect),
                                               {.include_folders = {FIRMWARE_DIR "/attowpu"}});
    std::cerr << render(program.messages(), standard_error_colour());
    if (program.failed()) {
        return 1;
    }

    // Every module is made and bound before the kernel first runs, which is in load().
    LetterComputer sender("sender", letter_program);
    sc_core::sc_fifo<char> line("line", 2);
    Mailbox mailbox("mailbox");
    attowpu::Model receiver("receiver", {{0x80, &mailbox}});
    sender.characters(line);
    mailbox.characters(line);

    const Config config("attowpu", attowpu::settings());
    const InputLog no_input;
    receiver.load(program.image, config, no_input);
    if (receiver.advance({.steps = 1'000'000}, nullptr) != Pause::halt) {
        std::cerr << "error: the attoWPU did not halt\n";
        return 1;
    }
    std::cout << receiver.state()["text"][0].get<std::string>() << '\n';
    return 0;
}

} // namespace

int sc_main(int argc, char** argv) {
    if (argc != 2) {
        std::cerr << "usage: platform relay.att\n";
        return 2;
    }
    try {
        return simulate(argv[1]);
    } catch (const std::exception& error) {
        std::cerr << "error: " << error.what() << '\n';
        return 1;
    }
}
