#pragma once

#include "oddcore/run/machine.hpp"
#include "oddcore/toolchain/design.hpp"

namespace oddcore::board {

struct Bitstream {
    std::string bytes;
    std::uint64_t cells = 0;
    std::uint64_t cells_available = 0;
    std::uint64_t block_rams = 0;
    std::uint64_t sprams = 0;
    std::uint64_t dsps = 0;
    double most_megahertz = 0;
};

/// Runs Yosys, nextpnr and icepack, or finds their work in the cache. Throws Error if the design
/// misses the board's clock rate, or has other counts of RAMs or DSPs than the profile.
Bitstream build_bitstream(const Machine& machine, const Config& config, const MessageSink& tell);

} // namespace oddcore::board
