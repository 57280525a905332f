#pragma once

#include "oddcore/isa/odra/settings.hpp"
#include "oddcore/random/limits.hpp"

namespace oddcore::odra {

/// Gives a trial its settings, tapes and keyboard input. Returns the machine that they describe.
Hardware choose_surroundings(Random& random, Trial& trial);
Hardware choose_surroundings(Random& random, Trial& trial, const Limits& limits);

/// Adds the pins to a trial's settings. Returns the machine that they then describe.
Hardware pin_surroundings(Trial& trial, const Limits& limits);

/// In word times.
unsigned period_of(const Timing& timing, std::uint8_t device);

} // namespace oddcore::odra
