#include "oddcore/run/board_settings.hpp"

namespace oddcore::board {

std::vector<Setting> board_settings() {
    constexpr std::uint64_t most_blocks = 1000;
    return {
        Setting::input_file(pins_key, "The board's pin file, as nextpnr reads it."),
        Setting::choice(device_key,
                        {"up5k", "up3k", "u4k", "u2k", "u1k", "hx8k", "hx4k", "hx1k", "lp8k",
                         "lp4k", "lp1k", "lp384"},
                        "The board's iCE40, as nextpnr names it."),
        Setting::text(package_key, "sg48", 16, "Its package."),
        Setting::number(clock_key, 12'000'000, 1'000'000, 500'000'000, "The board's clock."),
        Setting::number(baud_key, 1'000'000, 1200, 4'000'000, "The rate of its serial port."),
        Setting::number(block_rams_key, 0, 0, most_blocks, "Block RAMs that a build must use."),
        Setting::number(sprams_key, 0, 0, most_blocks, "SPRAMs that a build must use."),
        Setting::number(dsps_key, 0, 0, most_blocks, "DSP blocks that a build must use."),
        Setting::number(seed_key, 1, 1, INT32_MAX, "Seeds the placement."),
        Setting::text(loader_name_key, "ice40_generic", 64, "openFPGALoader's name for the board."),
    };
}

} // namespace oddcore::board
