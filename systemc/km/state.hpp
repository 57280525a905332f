#pragma once

#include "oddcore/isa/km/instructions.hpp"

#include <nlohmann/json_fwd.hpp>

#include <array>
#include <cstdint>

namespace oddcore::km {

struct State {
    std::uint32_t ip = 0;
    std::array<std::uint32_t, register_names.size()> registers{}; ///< By register code.
    std::uint8_t flags = 0;
};

/// Registers are signed, as KM's numbers are. `ip` is not.
nlohmann::ordered_json state_json(const State& state);

} // namespace oddcore::km
