#include "media.hpp"

#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/isa/image.hpp"

#include <stb/stb_image.h>

#include <cstring>

namespace oddcore::test {

std::vector<std::uint32_t> read_lcd_picture(const std::string& png) {
    int width = 0;
    int height = 0;
    const std::unique_ptr<std::uint8_t[], void (*)(void*)> rgb(
        stbi_load_from_memory(as_bytes(png).data(), static_cast<int>(png.size()), &width, &height,
                              nullptr, 3),
        stbi_image_free);
    REQUIRE(width == 128);
    REQUIRE(height == 128);
    std::vector<std::uint32_t> pixels;
    for (int at = 0; at < 3 * width * height; at += 3) {
        pixels.push_back(
            static_cast<std::uint32_t>(rgb[at] << 16 | rgb[at + 1] << 8 | rgb[at + 2]));
    }
    return pixels;
}

std::vector<int> read_sound(const std::string& wav) {
    const auto size_at = [&](std::size_t offset) {
        std::uint32_t size = 0;
        std::memcpy(&size, &wav.at(offset), sizeof size);
        return size;
    };
    REQUIRE(wav.substr(0, 4) == "RIFF");
    REQUIRE(wav.substr(8, 32) ==
            "WAVEfmt " + from_hex("10 00 00 00 01 00 01 00 44 AC 00 00 88 58 01 00 02 00 10 00") +
                "data");
    REQUIRE(size_at(4) == wav.size() - 8);
    REQUIRE(size_at(40) == wav.size() - 44);
    std::vector<std::int16_t> samples(size_at(40) / 2);
    std::memcpy(samples.data(), &wav[44], size_at(40));
    return {samples.begin(), samples.end()};
}

int rising_edges(std::span<const int> samples) {
    int edges = 0;
    bool low = false;
    for (const int sample : samples) {
        edges += low && sample > 0 ? 1 : 0;
        low = sample < 0 || (low && sample == 0);
    }
    return edges;
}

} // namespace oddcore::test
