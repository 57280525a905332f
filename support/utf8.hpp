#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace oddcore::utf8 {

struct Character {
    char32_t code = 0;
    std::size_t bytes = 1;
    bool valid = false;
};

/// The first character of a text that is not empty. A malformed one is one byte long.
Character first(std::string_view text);

/// Whether all of it is well formed.
bool is_valid(std::string_view text);

/// Like first(), but a Polish letter that is written as a plain one and a combining mark, as some
/// systems save it, counts as one character.
Character first_composed(std::string_view text);

void append(std::string& text, char32_t character);

/// The number of characters.
std::size_t length(std::string_view text);

/// At most `count` characters from the start, or from the end.
std::string_view head(std::string_view text, std::size_t count);
std::string_view tail(std::string_view text, std::size_t count);

/// The size in bytes of the blank that starts the text, or 0. Line ends are not blanks. The
/// Unicode spaces are, since word processors and web pages put them into pasted code.
std::size_t blank_bytes(std::string_view text);

} // namespace oddcore::utf8
