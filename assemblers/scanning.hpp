#pragma once

#include "oddcore/isa/image.hpp"
#include "oddcore/support/words.hpp"

#include <cstddef>
#include <stdexcept>
#include <string_view>

/// The comments, strings and braces of attoASM and custASM. Each function is given the text from
/// the start of its piece.
namespace oddcore {

inline constexpr std::size_t unclosed = std::string_view::npos;

/// The size of one Unicode blank or comment, or 0. It is `unclosed` for a `/*` without its end.
std::size_t rare_gap_size(std::string_view text);

inline std::size_t word_size(std::string_view text) {
    std::size_t size = 0;
    while (size < text.size() && is_name_character(text[size])) {
        ++size;
    }
    return size;
}

struct Quoted {
    std::size_t size; ///< With its quotes. One that is not closed runs to the end of its line.
    bool closed;
};
Quoted scan_string(std::string_view text);

/// With its quotes, or `unclosed`.
std::size_t character_size(std::string_view text);

/// From `{` through the `}` that matches it, or `unclosed`. Comments and quotes hide braces.
std::size_t braces_size(std::string_view text);

/// Says which part of a literal is wrong.
class LiteralError : public std::runtime_error {
public:
    LiteralError(std::string_view wrong_part, const std::string& text)
        : std::runtime_error(text), part(wrong_part) {}

    std::string_view part;
};

/// `text` starts with the backslash.
std::uint8_t escape_value(std::string_view text);

/// Replaces the contents of `bytes`. The literal has its quotes.
void decode_string(std::string_view literal, Bytes& bytes);

} // namespace oddcore
