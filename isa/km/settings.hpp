#pragma once

#include "oddcore/isa/image.hpp"
#include "oddcore/support/config.hpp"

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace oddcore::km {

/// The three memories, numbered as on the RTL's memory and retire ports.
enum class Space : std::uint8_t { code, data, stack };
inline constexpr std::array<std::string_view, 3> space_names{"code", "data", "stack"};

constexpr std::size_t index_of(Space space) {
    return static_cast<std::size_t>(space);
}

inline constexpr std::uint32_t max_segment_bytes = 256 * 1024;
inline constexpr std::uint32_t max_stack_bytes = 16 * 1024;

inline constexpr std::string_view outd_suffix_key = "console.outd_suffix";

std::vector<Setting> settings();

/// In the order of Space.
std::vector<MemoryShape> memories(const Config& config);

Image make_image(Bytes code, Bytes data);
Bytes contents_of(const Image& image, Space space);

} // namespace oddcore::km
