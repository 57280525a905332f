#pragma once

#include "oddcore/tools/drum/sweep/measurement.hpp"

#include <functional>

namespace oddcore::drum {

/// Measures the runs in child processes, since a process has only one SystemC kernel. The children
/// have no standard input. Returns the results in order: all of them, unless Ctrl-C came. An
/// exception in a child becomes an Error here.
std::vector<Measurement>
measure_in_parallel(std::span<const std::size_t> runs, std::size_t jobs,
                    const std::function<Measurement(std::size_t)>& measure);

} // namespace oddcore::drum
