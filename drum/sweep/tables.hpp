#pragma once

#include "oddcore/drum/sweep/grid.hpp"
#include "oddcore/drum/sweep/measurement.hpp"

// A row for each run, with the same columns in every form.

namespace oddcore::drum {

std::string sweep_table(const SweepGrid& grid, std::span<const Measurement> results);
std::string sweep_csv(const SweepGrid& grid, std::span<const Measurement> results);
std::string sweep_json(const SweepGrid& grid, std::span<const Measurement> results);

} // namespace oddcore::drum
