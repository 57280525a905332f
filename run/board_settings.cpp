#include "oddcore/tb/board/settings.hpp"

#include "oddcore/support/config_yaml.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/tb/toolchain/data_folder.hpp"

#include <fmt/format.h>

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

std::filesystem::path profile_file(std::string_view board, std::string_view machine) {
    namespace fs = std::filesystem;
    const std::string file = fmt::format("{}.yaml", machine);
    std::error_code failure;
    if (board.find_first_of("/.") != std::string_view::npos) {
        return fs::is_directory(board, failure) ? fs::path(board) / file : fs::path(board);
    }
    const fs::path boards = data_folder("fpga") / "boards";
    if (fs::is_directory(boards / board, failure)) {
        return boards / board / file;
    }
    std::set<std::string> names;
    for (const fs::directory_entry& entry : fs::directory_iterator(boards, failure)) {
        names.insert(entry.path().filename());
    }
    throw UsageError(fmt::format("unknown board {}; the boards are: {}; for one of your own, give "
                                 "the path of its profile or folder, as in ./{}",
                                 in_quotes(board), fmt::join(names, ", "), board));
}

void apply_profile(Config& config, std::string_view board) {
    apply_yaml(config, TextFile::read(profile_file(board, config.machine()), Encoding::detect,
                                      max_config_bytes));
}

} // namespace oddcore::board
