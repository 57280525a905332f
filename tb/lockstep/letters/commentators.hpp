#pragma once

#include "oddcore/tb/machine.hpp"

namespace oddcore::letters {

/// Tells each step in the game's four stages.
std::unique_ptr<Commentator> make_narrator(const Image& image, const Config& config);

/// The rules leave cells, registers and the comparison arbitrary until they are set. This warns
/// once of each that a program reads before then.
std::unique_ptr<Commentator> make_unset_watch(const Image& image, const Config& config);

} // namespace oddcore::letters
