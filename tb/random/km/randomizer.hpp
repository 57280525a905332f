#pragma once

#include "oddcore/random/randomizer.hpp"

namespace oddcore::km {

Trial make_random_trial(Random& random);
std::vector<Trial> rewrite_last_steps(const Trial& trial, const Image& image, const Config& config,
                                      ByteSpan records);
std::unique_ptr<CoverageModel> make_coverage();

inline constexpr Randomizer randomizer{make_random_trial, make_coverage, rewrite_last_steps};

} // namespace oddcore::km
