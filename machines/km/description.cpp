#include "oddcore/assemblers/kmas/assembler.hpp"
#include "oddcore/board/km/support.hpp"
#include "oddcore/debugger/km/support.hpp"
#include "oddcore/isa/km/disassembler.hpp"
#include "oddcore/isa/km/kmx.hpp"
#include "oddcore/lockstep/km/harness.hpp"
#include "oddcore/random/km/randomizer.hpp"
#include "oddcore/run/machine.hpp"
#include "oddcore/systemc/km/model.hpp"

namespace oddcore::km {

Machine description() {
    return {
        .name = "km",
        .title = "K's Machine",
        .sources = {text_source<kmas::assemble>(".kas")},
        .images = {{".kmx", read_kmx, write_kmx}},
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
        .debugging = &debug_support(),
        .roles = &roles(),
    };
}

} // namespace oddcore::km
