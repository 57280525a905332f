#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace oddcore {

constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

constexpr bool is_name_character(char c) {
    return is_digit(c) || c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

constexpr char to_upper(char c) {
    return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
}

/// Case is folded for ASCII letters alone.
std::string to_upper(std::string_view text);
bool equal_ignoring_case(std::string_view left, std::string_view right);
bool ends_with_ignoring_case(std::string_view text, std::string_view suffix);

/// The whole text as digits in `base`. Empty if it is anything else or exceeds 64 bits.
std::optional<std::uint64_t> parse_digits(std::string_view text, int base);

/// As settings and options are written: decimal, or after 0x, 0b, 0o or 0c (octal, as in AsmC),
/// with `_` between digits and an optional size suffix, K or M.
std::optional<std::uint64_t> parse_whole_number(std::string_view written);

/// The candidate that takes the fewest edits to reach, ignoring case. Empty if there are none.
std::string_view nearest(std::string_view word, const std::vector<std::string_view>& candidates);

/// "; did you mean 'x'?" if a candidate is close enough to be a slip, otherwise nothing.
std::string did_you_mean(std::string_view word, const std::vector<std::string_view>& candidates);

/// "1 step", "2 steps".
std::string counted(std::uint64_t count, std::string_view noun);

/// A word that a POSIX shell reads back as exactly this text.
std::string shell_word(std::string_view text);

} // namespace oddcore
