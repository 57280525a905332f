#include "attocode_sources.hpp"

#include "oddcore/support/output_files.hpp"

#include <random>

namespace oddcore::bench {
namespace {

constexpr std::string_view small_library = R"(
argument { 0 }
pulse { CTRL+7(2) ! }
listen { DATA 1(32) }
to_temp { ADDR [02H, 8] CTRL [03H, 7] pulse }
choose_register { ADDR [03H, 8] DATA+24 [argument, 8] CTRL [01H, 7] pulse }
skip_ahead { DATA [after%] ADDR [00H, 8] CTRL [01H, 7] CTRL+7 1 after%: CTRL+7 0 }
)";

constexpr std::string_view routine_heading = R"(
/* Moves the sprites of group #, and keeps them on the display.
   TEMP and OUT are lost. */
position_# { ? }
limits_#:
    $00FF10E0 "group #"
    skip_ahead
)";

constexpr std::string_view routine_body = R"(
    argument {! position_# + 1 }
    choose_register
    CTRL [0DH, 7] pulse             // the register goes on the bus
    listen
    to_temp
    ADDR [03H, 8] CTRL [0, 7] pulse // and falls silent again

    // Add the speed, which is a constant for each sprite.
    DATA+24 [?, 8]
    ADDR [04H, 8] CTRL [ADD, 7] pulse
    ADDR+4 0101 CTRL+6 1            // OUT now drives the sum
    CTRL+7(2) !

    // The table gives the edges of the display.
    DATA [limits_# + 2]
    ADDR [01H, 8] CTRL [01H, 7] pulse
)";

constexpr std::string_view bare_statements = R"(ADDR [?, 8]
CTRL [?, 7]
CTRL+7(2) !
DATA+24 [?, 8]
ADDR+4 1011
CTRL+3 0-10
DATA+16 0(8)
CTRL+7 1
CTRL+7 0
)";

constexpr std::string_view nested_symbols = R"(
chosen_unit { 0 }
chosen_command { 0 }
execution_bit { CTRL+7 }
address_the_unit { ADDR+4 [chosen_unit, 4] }
put_the_command { CTRL+3 [chosen_command, 4] }
run_the_command { execution_bit 1 execution_bit 0 }
send_to_unit { address_the_unit put_the_command run_the_command }
text_display { chosen_unit {! 0BH } }
pixel_display { chosen_unit {! 0CH } }
write_and_advance { chosen_command {! 3 } send_to_unit }
step_backwards { chosen_command {! 5 } send_to_unit }
)";

constexpr std::string_view symbol_uses = R"(text_display write_and_advance
pixel_display step_backwards run_the_command
chosen_command {! ? } send_to_unit
)";

} // namespace

const std::vector<SourceShape> source_shapes{
    {"program", small_library, routine_heading, routine_body},
    {"statements", "", "", bare_statements},
    {"symbols", nested_symbols, "", symbol_uses},
};

std::size_t write_source(const std::filesystem::path& path, const SourceShape& shape,
                         std::size_t bytes) {
    // The original's time grows with the square of the labels, which would flatter us.
    constexpr unsigned passages_a_heading = 32;
    OutputFiles outputs;
    OutputFile& file = outputs.open(path);
    std::size_t written = 0;
    std::minstd_rand random;
    const auto write = [&](std::string_view pattern, unsigned number) {
        std::string text;
        for (const char c : pattern) {
            if (c == '#' || c == '?') {
                text += std::to_string(c == '#' ? number : random() % 256);
            } else {
                text += c;
            }
        }
        file.write(text);
        written += text.size();
    };
    write(shape.definitions, 0);
    for (unsigned copy = 0; written < bytes; ++copy) {
        write(copy % passages_a_heading == 0 ? shape.heading : "", copy / passages_a_heading);
        write(shape.passage, copy / passages_a_heading);
    }
    write("0 |\n", 0); // the original hangs if a source ends in a symbol
    outputs.commit();
    return written;
}

} // namespace oddcore::bench
