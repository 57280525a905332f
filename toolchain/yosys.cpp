#include "oddcore/toolchain/yosys.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/read_file.hpp"
#include "oddcore/toolchain/project/verilog_tokens.hpp"
#include "oddcore/toolchain/yosys_reading.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace oddcore {
namespace {

/// Yosys refuses the calls that end a simulation, though they mean nothing to a circuit.
void leave_out_endings(NamedText& file) {
    const std::vector<VerilogToken> tokens = verilog_tokens(file.text);
    for (auto token = tokens.begin(); token != tokens.end(); ++token) {
        if (token->text == "$finish" || token->text == "$stop") {
            const auto end = std::ranges::find(token, tokens.end(), ";", &VerilogToken::text);
            for (auto part = token; end != tokens.end() && end - token <= 4 && part != end;
                 ++part) {
                std::fill_n(file.text.begin() + (part->text.data() - file.text.data()),
                            part->text.size(), ' ');
            }
        }
    }
}

// A new Yosys keeps the names of flattened modules in $scopeinfo cells, which an old nextpnr
// refuses.
//
// What follows cells.json only prepares the same cells for Verilator. It builds a LUT in half the
// time as one expression than as Yosys's model of multiplexers. It also orders logic by whole
// variables, so a vector that feeds itself would be a loop to it.
std::string synthesis_commands(HardBlocks blocks) {
    return fmt::format("synth_ice40{}{}\n", blocks.spram ? " -spram" : "",
                       blocks.dsp ? " -dsp" : "") +
           R"(delete t:$scopeinfo
write_json ../netlist.json
tee -q -o ../cells.json stat -json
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
    const YosysReading reading(design, parameters);
    Recipe recipe{design.top + "-yosys", design.copies(),
                  require_tool(yosys_tool, tell).answer + reading.method() + commands};
    std::ranges::for_each(recipe.files, leave_out_endings);
    return cached_with_reads(recipe, [&](const std::filesystem::path& folder) {
        tell({Severity::note,
              fmt::format("synthesizing {}; later runs will find it cached", design.title())});
        return reading.read_and_run(commands, folder);
    });
}

std::string ice40_cell_models(const MessageSink& tell) {
    if (yosys_tool.find().empty()) {
        throw Error("the RTL has iCE40 cells, whose models come with Yosys; on Debian: apt install "
                    "yosys");
    }
    const std::string command = "write_file cells.sv +/ice40/cells_sim.v";
    const std::filesystem::path folder =
        cached({"ice40-cells", {}, require_tool(yosys_tool, tell).answer + command},
               [&](const std::filesystem::path& where) {
                   run_tool_or_throw(yosys_tool, {"-q", "-p", command}, where);
               });
    return "`define NO_ICE40_DEFAULT_ASSIGNMENTS\n// verilator lint_off WIDTH\n" +
           read_file(folder / "cells.sv");
}

Netlist::Netlist(const Design& design, const std::map<std::string, std::uint64_t>& parameters,
                 const MessageSink& tell, HardBlocks blocks)
    : source_{.top = design.top,
              .folder = design.folder,
              .has_ice40_cells = true,
              .bound_top = design.bound_top},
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
    design.files = {{"netlist.v", read_file(folder_ / "netlist.v")}};
    return compile(design, {ports, true, {}, true}, tell);
}

} // namespace oddcore
