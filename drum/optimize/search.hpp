#pragma once

#include "oddcore/drum/optimize/freedom.hpp"
#include "oddcore/drum/optimize/traffic.hpp"

#include <random>

// Finds sectors for the words that may move.

namespace oddcore::drum::optimize {

/// Permutes the movable words that are on the drum, among the cells that movable words had.
/// `heat`, up to 1, says how much of the start it may give up.
Places anneal(const Places& start, double heat, const Traffic& traffic, const Freedom& freedom,
              const odra::Hardware& hardware, std::mt19937_64& random);

} // namespace oddcore::drum::optimize
