#pragma once

#include "oddcore/tools/drum/common.hpp"

namespace oddcore::drum {

struct Grid : SweepGrid {
    static Grid read(const cli::Options& options) { return {read_grid(options)}; }

    std::vector<std::size_t> runs_in(const cli::Shard& shard) const {
        return drum::runs_in(*this, shard);
    }
};

} // namespace oddcore::drum
