#pragma once

#include "oddcore/random/tailor.hpp"

namespace oddcore::letters {

Trial make_random_trial(Random& random);
std::vector<Trial> rewrite_last_steps(const Trial& trial, const Image& image, const Config& config,
                                      ByteSpan records);
std::unique_ptr<CoverageModel> make_coverage();

Trial make_limited_trial(Random& random, const Limits& limits);
std::vector<DirectedTrial> make_directed_trials(const Limits& limits);
BinFilter bins_within(const Limits& limits);

extern const Tailor tailor;
inline constexpr Randomizer randomizer{make_random_trial, make_coverage, rewrite_last_steps,
                                       &tailor};

} // namespace oddcore::letters
