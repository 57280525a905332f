#pragma once

#include "oddcore/drum/sweep/grid.hpp"
#include "oddcore/drum/sweep/measurement.hpp"
#include "oddcore/drum/workload.hpp"

namespace oddcore::drum {

/// A grid with its programs read, so that any of its runs can be measured, in any order.
struct Sweep {
    const SweepGrid& grid;
    /// For a program that a run's settings make assemble differently.
    AssemblyOptions assembly_options;
    std::vector<Workload> workloads; ///< One for each of the grid's programs.

    Config config_of(std::size_t run) const;
    Measurement measure(std::size_t run, InputLog input, const Simulator& simulator) const;
};

} // namespace oddcore::drum
