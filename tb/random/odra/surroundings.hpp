#pragma once

#include "oddcore/isa/odra/settings.hpp"
#include "oddcore/random/randomizer.hpp"

namespace oddcore::odra {

/// Gives a trial its settings, tapes and keyboard input. Returns the machine that they describe.
Hardware choose_surroundings(Random& random, Trial& trial);

/// In word times.
unsigned period_of(const Timing& timing, std::uint8_t device);

} // namespace oddcore::odra
