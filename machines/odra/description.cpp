#include "oddcore/assemblers/asmc/assembler.hpp"
#include "oddcore/board/odra/support.hpp"
#include "oddcore/debugger/odra/support.hpp"
#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/isa/odra/disassembler.hpp"
#include "oddcore/isa/odra/loadable_tape.hpp"
#include "oddcore/isa/odra/settings.hpp"
#include "oddcore/isa/odra/teleprinter.hpp"
#include "oddcore/isa/odra/word_list.hpp"
#include "oddcore/lockstep/odra/harness.hpp"
#include "oddcore/machines/odra/tapes.hpp"
#include "oddcore/random/odra/randomizer.hpp"
#include "oddcore/systemc/odra/model.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace oddcore::odra {
namespace {

Assembly assemble(const std::string& name, std::string bytes, const AssemblyOptions& options,
                  const Config& config) {
    return asmc::assemble(name, std::move(bytes), options, asmc_parameters(config));
}

template <const TapeLayout& (*layout)()>
ImageKind tape_kind(std::string_view extension) {
    return {extension,
            [](std::string_view rows, std::string_view file) {
                return to_image(load_tape(layout(), rows, file));
            },
            [](const Image& image) { return layout().punch(from_image(image)); }};
}

std::vector<Shorthand> shorthands() {
    std::vector<Shorthand> all{{"--asmparm", asmparm_key, true}, {"--sysparm", sysparm_key, true}};
    for (const TapeDevice& reader : readers) {
        all.push_back({reader.option, reader.key});
    }
    return all;
}

Displays summary(Engine& engine) {
    const nlohmann::ordered_json state = engine.state();
    if (!state.contains("seconds")) { // a user's core need not keep time
        return {};
    }
    const auto percent = [&](const char* key) {
        return 100 * state[key].get<double>() / std::max(state["word_times"].get<double>(), 1.0);
    };
    const auto stop_n = state.value("stop_n", 0U);
    // A board does not count the waits.
    const std::string waits =
        state.contains("drum_wait")
            ? fmt::format("; waiting {:.1f}% for the drum and {:.1f}% for devices",
                          percent("drum_wait"), percent("device_wait"))
            : "";
    return {.lamps = (stop_n != 0 ? fmt::format("stopped at STOP 0c{:o}\n", stop_n) : "") +
                     fmt::format("machine time {:.3f} s, {:.1f} revolutions{}\n",
                                 state["seconds"].get<double>(), state["revolutions"].get<double>(),
                                 waits)};
}

} // namespace

Machine description() {
    return {
        .name = "odra",
        .title = "ODRA 1003/1013",
        .sources = {{".asm", assemble}, {".asm.txt", assemble}, {".asm.pt5", assemble}},
        .images = {tape_kind<five_channel_layout>(".pt5"),
                   tape_kind<eight_channel_layout>(".pt8"),
                   {".words", read_word_list, write_word_list, true, false}},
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
        .shorthands = shorthands(),
        .artifacts = punched_tapes(),
        .attach_files = mount_tapes,
        .displays = summary,
        .seconds =
            [](const Config& config, std::uint64_t word_times) {
                return Hardware::of(config).seconds(word_times);
            },
        .debugging = &debug_support(),
        .has_key = [](char32_t character) { return key_of(character).has_value(); },
        .roles = &roles(),
    };
}

} // namespace oddcore::odra
