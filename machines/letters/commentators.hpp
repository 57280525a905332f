#pragma once

#include "oddcore/isa/letters/retire.hpp"
#include "oddcore/run/machine.hpp"

namespace oddcore::letters {

/// Tells a step in the game's four stages, a line for each.
std::string narration_of(const Retire& record, std::uint64_t step);
std::unique_ptr<Commentator> make_narrator(const Image& image, const Config& config);

/// The rules leave cells, registers and the comparison arbitrary until they are set. This warns
/// once of each that a program reads before then.
std::unique_ptr<Commentator> make_unset_watch(const Image& image, const Config& config);

} // namespace oddcore::letters
