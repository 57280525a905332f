#include "oddcore/toolchain/yosys.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/read_file.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace oddcore {
namespace {

std::string reading_commands(const Design& design,
                             const std::map<std::string, std::uint64_t>& parameters) {
    std::string script;
    for (const std::string& folder : design.folders()) {
        // Yosys has no way to quote this option.
        if (!folder.empty() && folder.find_first_of(" \t;#") == std::string::npos) {
            script += fmt::format("verilog_defaults -add -I./{}\n", folder);
        }
    }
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

/// From a rule for make, `MADE...: READ...`, in which a backslash comes before a name's space.
FilesRead files_read(std::string_view rule) {
    std::vector<std::string> names(1);
    for (const char c : rule.substr(rule.find(": ") + 1)) {
        if (c == ' ' && names.back().ends_with('\\')) {
            names.back().back() = c;
        } else if (c == ' ' || c == '\n') {
            names.emplace_back();
        } else {
            names.back() += c;
        }
    }
    FilesRead files;
    for (const std::string& name : names) {
        if (!name.empty()) {
            files.push_back(std::filesystem::path("rtl") / name);
        }
    }
    return files;
}

// A new Yosys keeps the names of flattened modules in $scopeinfo cells, which an old nextpnr
// refuses.
//
// What follows cells.sv only prepares the same cells for Verilator. It builds a LUT in half the
// time as one expression than as Yosys's model of multiplexers. It also orders logic by whole
// variables, so a vector that feeds itself would be a loop to it.
std::string synthesis_commands(HardBlocks blocks) {
    return fmt::format("synth_ice40{}{}\n", blocks.spram ? " -spram" : "",
                       blocks.dsp ? " -dsp" : "") +
           R"(delete t:$scopeinfo
write_json ../netlist.json
tee -q -o ../cells.json stat -json
write_file ../cells.sv +/ice40/cells_sim.v
design -push
read_verilog -icells <<END
module SB_LUT4(output O, input I0, I1, I2, I3);
  parameter [15:0] LUT_INIT = 0;
  \$lut #(.WIDTH(4), .LUT(LUT_INIT)) _TECHMAP_REPLACE_ (.A({I3, I2, I1, I0}), .Y(O));
endmodule
END
design -stash tables
design -pop
techmap -map %tables
splitnets
opt_clean -purge
rename -hide
write_verilog -noattr ../netlist.v
)";
}

} // namespace

std::filesystem::path run_yosys(const Design& design,
                                const std::map<std::string, std::uint64_t>& parameters,
                                const std::string& commands, const MessageSink& tell) {
    Recipe recipe{design.top + "-yosys",
                  {{"script.ys", reading_commands(design, parameters) + commands}},
                  require_tool(yosys_tool, tell).answer};
    for (const NamedText& file : design.files) {
        recipe.files.push_back({"rtl/" + file.name, file.text});
    }
    return cached_with_reads(recipe, [&](const std::filesystem::path& folder) {
        tell({Severity::note,
              fmt::format("synthesizing {}; later runs will find it cached", design.top)});
        const ToolResult result =
            run_tool(yosys_tool, {"-q", "-E", "../files.d", "../script.ys"}, folder / "rtl");
        if (!result.succeeded) {
            throw_yosys_error(design, result);
        }
        return files_read(read_file(folder / "files.d"));
    });
}

Netlist::Netlist(const Design& design, const std::map<std::string, std::uint64_t>& parameters,
                 const MessageSink& tell, HardBlocks blocks)
    : source_{design.top, {}, design.folder},
      folder_(run_yosys(design, parameters, synthesis_commands(blocks), tell)) {}

std::uint64_t Netlist::count(std::string_view cell_type) const {
    const auto figures = nlohmann::json::parse(read_file(folder_ / "cells.json"), nullptr, false);
    const auto where = "/design/num_cells_by_type"_json_pointer;
    if (!figures.contains(where)) {
        throw Error(
            fmt::format("cannot understand how Yosys {} counts cells; 'oddcore doctor' names "
                        "the versions that are known to work",
                        installed(yosys_tool).version));
    }
    std::uint64_t total = 0;
    for (const auto& [type, cells] : figures.at(where).items()) {
        total += type.starts_with(cell_type) ? cells.get<std::uint64_t>() : 0;
    }
    return total;
}

CircuitMaker Netlist::simulate(std::span<const Port> ports, const MessageSink& tell) const {
    Design design = source_;
    design.files = {{"cells.sv", read_file(folder_ / "cells.sv")},
                    {"netlist.v", read_file(folder_ / "netlist.v")}};
    return compile(design, {ports, true, {"-DNO_ICE40_DEFAULT_ASSIGNMENTS"}, true}, tell);
}

} // namespace oddcore
