#pragma once

#include "oddcore/toolchain/known_tools.hpp"
#include "oddcore/toolchain/verilator.hpp"

#include <cstdint>
#include <map>

namespace oddcore {

/// The cache folder in which Yosys has run these commands on the design, with its top chosen and
/// its parameters set. The commands run in rtl/ there, so they name their results `../NAME`.
/// Throws LocatedError or Error if Yosys refuses the design.
std::filesystem::path run_yosys(const Design& design,
                                const std::map<std::string, std::uint64_t>& parameters,
                                const std::string& commands, const MessageSink& tell);

/// Yosys's own, as Verilog for Verilator.
std::string ice40_cell_models(const MessageSink& tell);

/// The blocks that only some iCE40s have.
struct HardBlocks {
    bool spram = true;
    bool dsp = true;
};

/// A design as `synth_ice40` maps it to the cells of an iCE40.
class Netlist {
public:
    Netlist(const Design& design, const std::map<std::string, std::uint64_t>& parameters,
            const MessageSink& tell, HardBlocks blocks = {});

    /// Of cells whose type begins with that.
    std::uint64_t count(std::string_view cell_type) const;

    /// For nextpnr.
    std::filesystem::path json_file() const { return folder_ / "netlist.json"; }

    /// The same cells under Verilator. A LUT is a look-up in its table, and the others have the
    /// models that come with Yosys.
    CircuitMaker simulate(std::span<const Port> ports, const MessageSink& tell) const;

private:
    Design source_; ///< Without its files.
    std::filesystem::path folder_;
};

} // namespace oddcore
