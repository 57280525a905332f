#pragma once

#include "oddcore/support/config.hpp"

namespace oddcore::board {

inline constexpr const char* pins_key = "board.pins";
inline constexpr const char* device_key = "board.device";
inline constexpr const char* package_key = "board.package";
inline constexpr const char* clock_key = "board.clock_hz";
inline constexpr const char* baud_key = "board.baud";
inline constexpr const char* block_rams_key = "board.block_rams";
inline constexpr const char* sprams_key = "board.sprams";
inline constexpr const char* dsps_key = "board.dsps";
inline constexpr const char* seed_key = "board.seed";
inline constexpr const char* loader_name_key = "board.loader_name";

/// The `board.*` settings, which every machine has.
std::vector<Setting> board_settings();

} // namespace oddcore::board
