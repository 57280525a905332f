#pragma once

#include "oddcore/board/support.hpp"

namespace oddcore::attowpu {

/// Attocode does not show which units it will address, so the model runs the start of it.
board::Rehearsal rehearse(const Machine& machine, const Image& image, const Config& config,
                          std::uint64_t max_steps);

} // namespace oddcore::attowpu
