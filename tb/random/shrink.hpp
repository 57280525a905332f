#pragma once

#include "oddcore/random/bench.hpp"
#include "oddcore/random/limits.hpp"

#include <chrono>

namespace oddcore {

/// The smallest trial found that still mismatches, with `max_steps` at its first wrong step. The
/// search ends when nothing more can be dropped, or else once `patience` has run out.
Trial shrink(Bench& bench, Trial failing, std::chrono::seconds patience);
/// The same among the trials that keep within the limits.
Trial shrink(Bench& bench, Trial failing, std::chrono::seconds patience, const Limits& limits);

} // namespace oddcore
