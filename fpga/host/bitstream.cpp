#include "oddcore/board/bitstream.hpp"

#include "oddcore/board/top.hpp"
#include "oddcore/run/board_settings.hpp"
#include "oddcore/support/text_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

namespace oddcore::board {
namespace {

/// A small change can turn a RAM into flip-flops, or into another kind, and nothing else would say.
std::uint64_t checked_count(const Netlist& netlist, std::string_view cell, const Config& config,
                            const char* key) {
    const std::uint64_t count = netlist.count(cell);
    if (count != config.number(key)) {
        throw Error(fmt::format("synthesis made {} of {}, but {} is {}; if the change is meant, "
                                "put that count in the profile",
                                count, cell, key, config.number(key)));
    }
    return count;
}

double megahertz_of(const Config& config) {
    return static_cast<double>(config.number(clock_key)) / 1e6;
}

/// A design that misses timing is cached too, so that asking again costs nothing.
std::filesystem::path place_and_route(const Machine& machine, const Netlist& netlist,
                                      const std::string& pins, const Config& config,
                                      const MessageSink& tell) {
    const std::vector<std::string> arguments{"--" + config.text(device_key),
                                             "--package=" + config.text(package_key),
                                             fmt::format("--freq={}", megahertz_of(config)),
                                             fmt::format("--seed={}", config.number(seed_key)),
                                             "--pcf=pins.pcf",
                                             "--json=netlist.json",
                                             "--asc=board.asc",
                                             "--report=report.json",
                                             "--timing-allow-fail",
                                             "--quiet"};
    const Recipe recipe{
        fmt::format("{}_board-nextpnr", machine.name),
        {{"pins.pcf", pins}, {"netlist.json", read_file(netlist.json_file())}},
        fmt::format("{}{}", require_tool(nextpnr_tool, tell).answer, fmt::join(arguments, " ")),
        {icepack_tool}};
    return cached(recipe, [&](const std::filesystem::path& folder) {
        tell({Severity::note,
              fmt::format("placing and routing {}_board, which can take a minute or two; later "
                          "runs will find it cached",
                          machine.name)});
        run_tool_or_throw(nextpnr_tool, arguments, folder);
        run_tool_or_throw(icepack_tool, {"board.asc", "board.bin"}, folder);
        for (const char* spent : {"netlist.json", "board.asc"}) {
            std::filesystem::remove(folder / spent);
        }
    });
}

} // namespace

Bitstream build_bitstream(const Machine& machine, const Config& config, const MessageSink& tell) {
    const Top top(machine, config);
    if (config.text(pins_key).empty()) {
        throw Error(fmt::format("the profile names no pin file in {}", pins_key));
    }
    const std::string pins(TextFile::read(config.text(pins_key), Encoding::detect).text());
    for (const Tool& tool : {yosys_tool, nextpnr_tool, icepack_tool}) {
        tool.require();
    }
    const Netlist netlist = top.synthesize(tell);
    Bitstream bitstream{.block_rams = checked_count(netlist, "SB_RAM40_4K", config, block_rams_key),
                        .sprams = checked_count(netlist, "SB_SPRAM256KA", config, sprams_key),
                        .dsps = checked_count(netlist, "SB_MAC16", config, dsps_key)};

    const std::filesystem::path folder = place_and_route(machine, netlist, pins, config, tell);
    const auto report = nlohmann::ordered_json::parse(read_file(folder / "report.json"));
    const nlohmann::ordered_json& cells = report.at("utilization").at("ICESTORM_LC");
    bitstream.cells = cells.at("used");
    bitstream.cells_available = cells.at("available");
    if (report.at("fmax").size() != 1) {
        throw Error(fmt::format("nextpnr timed {} clocks, but a board top has one",
                                report.at("fmax").size()));
    }
    bitstream.most_megahertz = report.at("fmax").front().at("achieved");
    if (bitstream.most_megahertz < megahertz_of(config)) {
        throw Error(fmt::format("{}_board misses timing: it reaches {:.2f} MHz, but {} is {} MHz; "
                                "another {} may do better",
                                machine.name, bitstream.most_megahertz, clock_key,
                                megahertz_of(config), seed_key));
    }
    bitstream.bytes = read_file(folder / "board.bin");
    return bitstream;
}

} // namespace oddcore::board
