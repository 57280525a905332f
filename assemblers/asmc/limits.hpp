#pragma once

#include <cstddef>

namespace oddcore::asmc {

// The original's limits.
inline constexpr std::size_t max_name_length = 7;
inline constexpr std::size_t max_names = 2018;
inline constexpr std::size_t max_text_words = 254;
inline constexpr std::size_t max_waiting_operators = 31;
inline constexpr std::size_t max_condition_depth = 8;

// These bound time and memory. An inserted text counts each time.
inline constexpr std::size_t max_source_bytes = std::size_t{32} << 20U;
inline constexpr std::size_t max_source_lines = 1'000'000;
inline constexpr std::size_t max_words = 262'144;

} // namespace oddcore::asmc
