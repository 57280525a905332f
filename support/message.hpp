#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace oddcore {

enum class Severity { error, warning, note };
enum class Colour { off, on };

/// A stretch of one source line, cut into the marked part and what surrounds it.
struct Excerpt {
    std::string file;
    std::size_t line = 0;
    std::size_t column = 0;
    std::string before;
    std::string marked;
    std::string after;
};

struct Message {
    Severity severity = Severity::error;
    std::string text;
    std::optional<Excerpt> where;
};

/// `file:line:column: error: text`, then the line and a caret.
std::string render(const Message& message, Colour colour);
std::string render(const std::vector<Message>& messages, Colour colour);

/// On when standard error is a terminal and NO_COLOR is unset or empty.
Colour standard_error_colour();

/// Replaces control characters and malformed UTF-8, so that a terminal shows the text as text.
std::string printable(std::string_view text);

/// The text in single quotes, shortened if it is very long.
std::string in_quotes(std::string_view text);

} // namespace oddcore
