#include "oddcore/systemc/attowpu/state.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace oddcore::attowpu {

nlohmann::ordered_json state_json(const State& state) {
    std::array<std::string, text_cells / text_columns> rows;
    for (std::size_t cell = 0; cell < text_cells; ++cell) {
        const std::uint8_t byte = state.text[cell];
        rows[cell / text_columns] += byte >= ' ' && byte <= '~' ? static_cast<char>(byte) : ' ';
    }
    return {{"bus", state.bus},
            {"bus_hex", fmt::format("{:016x}", state.bus)}, // many JSON readers round 64 bits
            {"apc", state.apc},
            {"leds", state.leds},
            {"text", rows},
            {"lcd_buffer", state.lcd_buffer},
            {"speaker", state.speaker},
            {"speaker_level", state.speaker_level}};
}

} // namespace oddcore::attowpu
