#include "oddcore/assemblers/letters/assembler.hpp"
#include "oddcore/board/letters/support.hpp"
#include "oddcore/debugger/letters/support.hpp"
#include "oddcore/isa/letters/memory.hpp"
#include "oddcore/lockstep/letters/harness.hpp"
#include "oddcore/machines/letters/commentators.hpp"
#include "oddcore/random/letters/randomizer.hpp"
#include "oddcore/systemc/letters/model.hpp"

namespace oddcore::letters {
namespace {

Assembly assemble_source(const std::string& name, std::string bytes, const AssemblyOptions& options,
                         const Config& config) {
    return assemble({name, std::move(bytes), options.encoding}, start_of(config));
}

} // namespace

Machine description() {
    return {
        .name = "letters",
        .title = "The letter CPU",
        .sources = {{".let", assemble_source}},
        .images = {{".ltr", read_ltr, write_ltr}},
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
        .commentaries = {{"--explain", "Narrate each step in the game's four stages",
                          make_narrator},
                         {"", "", make_unset_watch}},
        .displays = [](Engine&) { return Displays{.text = "\n"}; },
        .debugging = &debug_support(),
        .roles = &roles(),
    };
}

} // namespace oddcore::letters
