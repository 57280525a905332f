#pragma once

#include "oddcore/run/board_settings.hpp"

#include <filesystem>

// A profile is a configuration file that fits one machine to one board.

namespace oddcore::board {

inline constexpr std::string_view usual_board = "icebreaker";

/// `board` is the name of one of oddcore's boards, or the path of a profile or of a folder of them.
/// Throws UsageError, listing the boards, for an unknown name.
std::filesystem::path profile_file(std::string_view board, std::string_view machine);

/// Applies that board's profile for the configuration's machine.
void apply_profile(Config& config, std::string_view board);

} // namespace oddcore::board
