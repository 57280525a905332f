#pragma once

#include "oddcore/assemblers/scanning.hpp"

#include <cstddef>
#include <string_view>

/// Where the pieces of a text end. Each function is given the text from the start of its piece.
namespace oddcore::attoasm {

constexpr bool is_instruction_symbol(char c) {
    return c == '0' || c == '1' || c == '!' || c == '|' || c == '-';
}

/// The size of all white space and comments. It stops before a comment that is not closed.
inline std::size_t gap_size(std::string_view text) {
    std::size_t size = 0;
    while (size < text.size()) {
        const auto c = static_cast<unsigned char>(text[size]);
        if (c == ' ' || c == '\n' || c == '\t') {
            ++size;
            continue;
        }
        const std::size_t rare =
            c == '/' || c < ' ' || c >= 0x80 ? rare_gap_size(text.substr(size)) : 0;
        if (rare == 0 || rare == unclosed) {
            break;
        }
        size += rare;
    }
    return size;
}

inline bool starts_with_gap(std::string_view text) {
    return text.empty() || text[0] == ' ' || text[0] == '\n' || rare_gap_size(text) != 0;
}

/// With the `%` of a local name.
inline std::size_t name_size(std::string_view text) {
    const std::size_t size = word_size(text);
    return size < text.size() && text[size] == '%' ? size + 1 : size;
}

/// From the `&` on.
std::size_t float_size(std::string_view text);

/// Whether text that starts with `-` is a string of instructions, such as `-10-` or `-(3)1`.
bool reads_as_instructions(std::string_view text);

} // namespace oddcore::attoasm
