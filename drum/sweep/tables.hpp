#pragma once

#include "oddcore/tools/drum/sweep/grid.hpp"
#include "oddcore/tools/drum/sweep/measurement.hpp"

// A row for each run, with the same columns in every form.

namespace oddcore::drum {

std::string sweep_table(const Grid& grid, std::span<const Measurement> results);
std::string sweep_csv(const Grid& grid, std::span<const Measurement> results);
std::string sweep_json(const Grid& grid, std::span<const Measurement> results);

} // namespace oddcore::drum
