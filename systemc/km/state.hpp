#pragma once

#include "oddcore/isa/archive.hpp"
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

/// `name` is a key of state_json(). A negative number comes sign-extended. Throws Error for
/// another name, and for a value that the register cannot hold.
void set_register(State& state, std::string_view name, std::uint64_t value);

void archive_state(Archive& archive, State& state);

} // namespace oddcore::km
