#pragma once

#include "oddcore/drum/optimize/search.hpp"

namespace oddcore::drum::optimize {

Places unmoved();

/// Gives the ferrite, if it is spare, to the movable words that the run used most.
Places fill_ferrite(const Freedom& freedom, const Usage& usage, const odra::Hardware& hardware);

/// The program with its words in these places, and the fields that name them changed to match.
Image relocate(const Image& original, const Cells& cells, const Freedom& freedom,
               const Places& places);

} // namespace oddcore::drum::optimize
