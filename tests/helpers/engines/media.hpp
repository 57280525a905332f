#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace oddcore::test {

/// The pixels of a PNG, row by row, as 0xRRGGBB. Fails the test unless it is 128 by 128.
std::vector<std::uint32_t> read_lcd_picture(const std::string& png);

/// The samples of a WAV. Fails the test unless it is 16-bit mono PCM at 44100 Hz.
std::vector<int> read_sound(const std::string& wav);

/// How often the wave passes from below zero to above it.
int rising_edges(std::span<const int> samples);

} // namespace oddcore::test
