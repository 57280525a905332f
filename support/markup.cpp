#include "oddcore/support/markup.hpp"

#include "oddcore/support/utf8.hpp"

#include <fmt/format.h>

namespace oddcore {

std::string markup_text(std::string_view text) {
    std::string safe;
    while (!text.empty()) {
        const utf8::Character next = utf8::first(text);
        if (!next.valid || next.code == 0xFFFE || next.code == 0xFFFF ||
            (next.code < ' ' && next.code != '\t' && next.code != '\n')) {
            safe += "\uFFFD";
        } else if (std::string_view("<>&\"'").find(text.front()) != std::string::npos) {
            safe += fmt::format("&#{};", static_cast<unsigned>(next.code));
        } else {
            safe += text.substr(0, next.bytes);
        }
        text.remove_prefix(next.bytes);
    }
    return safe;
}

std::string csv_field(std::string_view text) {
    std::string field = text.find_first_of("=+-@\t\r") == 0 ? "'" : "";
    for (const char character : text) {
        field.append(character == '"' ? 2 : 1, character);
    }
    return field.find_first_of("\",\r\n") == std::string::npos ? field : '"' + field + '"';
}

} // namespace oddcore
