#pragma once

#include <cstdint>

// A board's LCD keeps a colour of RRGGBB as a pixel of 5, 6 and 5 bits.

namespace oddcore::attowpu {

constexpr unsigned pixel_of(std::uint32_t colour) {
    return (colour >> 8U & 0xF800U) | (colour >> 5U & 0x07E0U) | (colour >> 3U & 0x001FU);
}

/// The top bits of each part repeat in the bits that were lost.
constexpr std::uint32_t colour_of(unsigned pixel) {
    const std::uint32_t kept =
        (pixel & 0xF800U) << 8U | (pixel & 0x07E0U) << 5U | (pixel & 0x001FU) << 3U;
    return kept | (kept >> 5U & 0x070007U) | (kept >> 6U & 0x000300U);
}

} // namespace oddcore::attowpu
