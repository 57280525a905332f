#include "oddcore/tb/toolchain/yosys.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/read_file.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

namespace oddcore {
namespace {

std::string reading_commands(const Design& design,
                             const std::map<std::string, std::uint64_t>& parameters) {
    std::string script;
    for (const std::string& file : design.compiled_files()) {
        script += fmt::format("read_verilog -defer {}\"./{}\"\n",
                              file.ends_with(".sv") ? "-sv " : "", file);
    }
    script += "hierarchy -top " + design.top;
    for (const auto& [name, value] : parameters) {
        script += fmt::format(" -chparam {} {}", name, value);
    }
    return script + "\nrename -top " + design.top + "\n";
}

/// From `FILE:LINE: ERROR: text`, if it says where.
[[noreturn]] void throw_yosys_error(const Design& design, const ToolResult& result) {
    const std::string& log = result.output;
    const std::size_t mark = log.find(": ERROR: ");
    if (mark != std::string::npos) {
        const std::size_t start = log.rfind('\n', mark) + 1;
        const std::string place = log.substr(start, mark - start);
        const std::size_t colon = place.rfind(':');
        const std::size_t text = mark + std::string_view(": ERROR: ").size();
        if (const auto line = parse_digits(place.substr(colon + 1), 10)) {
            throw LocatedError(
                {design.at(Severity::error, place.substr(0, colon), *line, 0,
                           "Yosys: " + log.substr(text, log.find('\n', text) - text))});
        }
    }
    throw ToolError(fmt::format("Yosys refuses {} in {}", design.top, design.folder.string()),
                    result.ending());
}

} // namespace

std::filesystem::path run_yosys(const Design& design,
                                const std::map<std::string, std::uint64_t>& parameters,
                                const std::string& commands, const MessageSink& tell) {
    Recipe recipe{design.top + "-yosys",
                  {{"script.ys", reading_commands(design, parameters) + commands}},
                  run_tool_or_throw(yosys_tool, {"-V"}, "/")};
    for (const NamedText& file : design.files) {
        recipe.files.push_back({"rtl/" + file.name, file.text});
    }
    return cached(recipe, [&](const std::filesystem::path& folder) {
        tell({Severity::note,
              fmt::format("synthesizing {}; later runs will find it cached", design.top)});
        const ToolResult result = run_tool(yosys_tool, {"-q", "../script.ys"}, folder / "rtl");
        if (!result.succeeded) {
            throw_yosys_error(design, result);
        }
    });
}

// Verilator orders logic by whole variables, so a vector that feeds itself would be a loop to it.
// Neither splitting the nets nor shortening the names changes a cell.
Netlist::Netlist(const Design& design, const std::map<std::string, std::uint64_t>& parameters,
                 const MessageSink& tell)
    : source_{design.top, {}, design.folder},
      folder_(run_yosys(design, parameters,
                        "synth_ice40 -spram -dsp -json ../netlist.json\n"
                        "splitnets\nopt_clean -purge\nrename -hide\n"
                        "write_verilog -noattr ../netlist.v\n",
                        tell)) {}

CircuitMaker Netlist::simulate(std::span<const Port> ports, const MessageSink& tell) const {
    const std::filesystem::path models =
        std::filesystem::canonical(yosys_tool.require()).parent_path().parent_path() /
        "share/yosys/ice40/cells_sim.v";
    Design design = source_;
    design.files = {{"cells.sv", read_file(models)},
                    {"netlist.v", read_file(folder_ / "netlist.v")}};
    return compile(design, {ports, true, {"-DNO_ICE40_DEFAULT_ASSIGNMENTS"}}, tell);
}

} // namespace oddcore
