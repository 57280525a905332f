#pragma once

#include "oddcore/support/config.hpp"
#include "oddcore/support/text_file.hpp"

#include <optional>
#include <span>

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
struct SweepGrid {
    static constexpr std::size_t most_runs = 100'000;

    std::vector<GridProgram> programs;
    std::vector<Axis> axes;

    /// What a grid file lists, then more programs, and more axes written as `KEY=A,B,C`. Every key
    /// and value is tried on a copy of `defaults`, so a bad one throws Error before any run.
    static SweepGrid make(const Config& defaults, const std::optional<TextFile>& file,
                          std::span<const std::string> programs,
                          std::span<const std::string> variations);

    std::size_t points() const;
    std::size_t program_of(std::size_t run) const { return run / points(); }
    /// An index into that axis's values.
    std::size_t position(std::size_t run, std::size_t axis) const;
    const std::string& value(std::size_t run, std::size_t axis) const {
        return axes[axis].values[position(run, axis)];
    }
};

} // namespace oddcore::drum
