#pragma once

#include "oddcore/drum/sweep/grid.hpp"
#include "oddcore/drum/sweep/measurement.hpp"

namespace oddcore::drum {

/// Throws UsageError for a grid that makes no readable plot.
void require_plottable(const SweepGrid& grid);

/// An SVG with a panel of working seconds for each program. The axis with the most values runs
/// along it, and each combination of the others is a line.
std::string sweep_plot(const SweepGrid& grid, std::span<const Measurement> results);

} // namespace oddcore::drum
