#pragma once

#include "oddcore/isa/attowpu/units.hpp"
#include "oddcore/isa/image.hpp"
#include "oddcore/support/config.hpp"

#include <vector>

namespace oddcore::attowpu {

/// Indices into memories().
enum MemoryIndex : std::uint32_t {
    attocode_memory,
    a_memory,
    b_memory,
    register_memory,
    queue_memory,
    text_memory,
    lcd_memory,
};

inline constexpr std::uint32_t register_cells = 256;
inline constexpr std::uint32_t queue_cells = 32;
inline constexpr std::uint32_t text_columns = 40;
inline constexpr std::uint32_t text_cells = 4 * text_columns;
inline constexpr std::uint32_t lcd_side = 128;
inline constexpr std::uint32_t lcd_pixels = lcd_side * lcd_side; ///< In each of the two buffers.

namespace keys {
inline constexpr std::string_view clock_hz = "clock_hz";
inline constexpr std::string_view a_image = "memory.a_image";
inline constexpr std::string_view b_image = "memory.b_image";
inline constexpr std::string_view b_file = "memory.b_file";
inline constexpr std::string_view b_writable = "memory.b_writable";
inline constexpr std::string_view byte_mode = "input.byte_mode";
} // namespace keys

std::vector<Setting> settings();
std::vector<MemoryShape> memories(const Config& config);

/// A bit for each unit that the machine has, by address.
std::uint16_t present_units(const Config& config);

/// False if memory B is a host file that may not be changed.
bool memory_b_is_writable(const Config& config);

} // namespace oddcore::attowpu
