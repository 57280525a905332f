#pragma once

#include "oddcore/support/output_files.hpp"
#include "oddcore/toolchain/verilator.hpp"

#include <map>

namespace oddcore {

/// Hits by the names of coverage points.
using Hits = std::map<std::string, std::uint64_t>;

/// A design compiled with Verilator's line and toggle coverage.
class CoveredRtl {
public:
    CoveredRtl(const Design& design, std::span<const Port> ports, const MessageSink& tell);

    /// Each that it makes is the one circuit, as the last run left it, since making one takes far
    /// longer than a run. So reset is all that parts two programs.
    CircuitMaker circuit();

    /// Adds what was counted since the last call. Lines are named `FILE:LINE KIND`, and toggles
    /// `MODULE SIGNAL`. The instances of a module count together.
    void collect(Hits& lines, Hits& toggles);

private:
    void read_counts(Hits& lines, Hits& toggles);

    /// Verilator counts the start of a combinational block only there.
    Hits lines_at_start_;
    CircuitMaker make_;
    std::unique_ptr<Circuit> circuit_;
    ScratchFolder scratch_;
};

} // namespace oddcore
