#pragma once

#include "oddcore/random/randomizer.hpp"

namespace oddcore::attowpu {

Trial make_random_trial(Random& random);
std::vector<Trial> rewrite_commands(const Trial& trial, const Image& image, const Config& config,
                                    ByteSpan records);
std::unique_ptr<CoverageModel> make_coverage();

inline constexpr Randomizer randomizer{make_random_trial, make_coverage, rewrite_commands};

} // namespace oddcore::attowpu
