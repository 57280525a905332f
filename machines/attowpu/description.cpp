#include "oddcore/assemblers/attoasm/assembler.hpp"
#include "oddcore/assemblers/custasm/assembler.hpp"
#include "oddcore/board/attowpu/support.hpp"
#include "oddcore/debugger/attowpu/support.hpp"
#include "oddcore/isa/attowpu/atc.hpp"
#include "oddcore/isa/attowpu/disassembler.hpp"
#include "oddcore/lockstep/attowpu/harness.hpp"
#include "oddcore/machines/attowpu/host_files.hpp"
#include "oddcore/machines/attowpu/outputs.hpp"
#include "oddcore/random/attowpu/randomizer.hpp"
#include "oddcore/systemc/attowpu/model.hpp"

namespace oddcore::attowpu {

Machine description() {
    return {
        .name = "attowpu",
        .title = "attoWPU",
        .sources = {text_source<attoasm::assemble>(".att"),
                    text_source<custasm::assemble>(".casm", a_memory, ".exe")},
        .images = {{".atc", read_atc, write_atc}, {".hex", read_atc, write_atc, false}},
        .disassemble = disassemble,
        .settings = settings(),
        .memories = memories,
        .record = record_layout(),
        .make_model = model_maker<Model>,
        .ports = ports,
        .make_core = make_core,
        .make_harness = harness_maker<Harness>,
        .randomizer = &randomizer,
        .board = &board_support,
        .shorthands = {{"--memory-a", keys::a_image}, {"--memory-b", keys::b_image}},
        .artifacts = {{"--lcd", "Write the LCD as it is at the end, as PNG", make_lcd_recorder},
                      {"--audio", "Write the speaker's sound, as WAV", make_audio_recorder}},
        .attach_files = attach_files,
        .displays = displays,
        .debugging = &debug_support(),
        .roles = &roles(),
    };
}

} // namespace oddcore::attowpu
