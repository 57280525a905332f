#pragma once

#include "oddcore/isa/attowpu/settings.hpp"

#include <nlohmann/json_fwd.hpp>

#include <array>
#include <cstdint>

namespace oddcore::attowpu {

/// What can be seen of the machine from outside.
struct State {
    std::uint64_t bus = 0;
    std::uint32_t apc = 0; ///< The next attoinstruction's address, or that of the halt.
    std::array<std::uint32_t, 4> leds{};
    std::array<std::uint8_t, text_cells> text{};
    std::uint32_t lcd_buffer = 0; ///< The one that is shown.
    std::uint32_t speaker = 0;    ///< FRQ
    bool speaker_level = false;
};

/// Text cells that have no glyph show as spaces.
nlohmann::ordered_json state_json(const State& state);

} // namespace oddcore::attowpu
