#pragma once

#include "oddcore/tools/cli/options.hpp"

namespace oddcore::drum {

struct Axis {
    std::string key;
    std::vector<std::string> values;
};

struct GridProgram {
    std::string file;
    std::string name;
    std::vector<std::pair<std::string, std::string>> settings; ///< For this program alone.
};

/// Every program at every combination of the axes' values. The runs are numbered from 0, with the
/// last axis changing fastest.
struct Grid {
    static constexpr std::size_t most_runs = 100'000;

    std::vector<GridProgram> programs;
    std::vector<Axis> axes;

    /// From --grid, the programs named and each --vary. Every key and value is checked.
    static Grid read(const cli::Options& options);

    std::size_t points() const;
    std::size_t program_of(std::size_t run) const { return run / points(); }
    /// An index into that axis's values.
    std::size_t position(std::size_t run, std::size_t axis) const;
    const std::string& value(std::size_t run, std::size_t axis) const {
        return axes[axis].values[position(run, axis)];
    }

    std::vector<std::size_t> runs_in(const cli::Shard& shard) const;
};

} // namespace oddcore::drum
