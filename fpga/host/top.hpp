#pragma once

#include "oddcore/board/support.hpp"
#include "oddcore/toolchain/yosys.hpp"

namespace oddcore::board {

/// A machine's board top, with the parameters that a configuration gives it.
class Top {
public:
    /// Throws Error for settings that no bitstream can follow.
    Top(const Machine& machine, const Config& config);

    /// What goes into the bitstream, and onto the virtual board.
    Netlist synthesize(const MessageSink& tell) const;

    /// Throws Error unless the board has this very top. If it has the top of the unchanged
    /// `profile` instead, the error names the settings that differ. If it has the top of one of
    /// the `known` machines, the error names that machine.
    void require_on(Link& link, const Config& profile, std::span<const Machine> known = {}) const;

private:
    /// A hash of the parameters, which the board reports.
    std::uint32_t profile_id() const;

    const Machine& machine_;
    std::string device_;
    std::vector<Parameter> parameters_;
};

} // namespace oddcore::board
