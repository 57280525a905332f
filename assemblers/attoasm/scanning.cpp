#include "oddcore/assemblers/attoasm/scanning.hpp"

#include "oddcore/support/utf8.hpp"

#include <algorithm>

namespace oddcore::attoasm {

std::size_t rare_gap_size(std::string_view text) {
    if (text.starts_with("//")) {
        return std::min(text.find('\n'), text.size());
    }
    if (text.starts_with("/*")) {
        const std::size_t end = text.find("*/", 2);
        return end == std::string_view::npos ? unclosed : end + 2;
    }
    return utf8::blank_bytes(text);
}

std::size_t float_size(std::string_view text) {
    std::size_t size = 1;
    for (; size < text.size(); ++size) {
        const char c = text[size];
        const bool is_sign =
            (c == '-' || c == '+') && (size == 1 || to_upper(text[size - 1]) == 'E');
        if (!is_name_character(c) && c != '.' && !is_sign) {
            break;
        }
    }
    return size;
}

Quoted scan_string(std::string_view text) {
    bool escaped = false;
    std::size_t size = 1;
    for (; size < text.size() && text[size] != '\n'; ++size) {
        if (text[size] == '"' && !escaped) {
            return {size + 1, true};
        }
        escaped = text[size] == '\\' && !escaped;
    }
    return {size, false};
}

std::size_t character_size(std::string_view text) {
    std::size_t size = text.starts_with("'\\") ? 2 : 1;
    if (size == text.size() || text[size] == '\n') {
        return unclosed;
    }
    size += utf8::first(text.substr(size)).bytes;
    return size < text.size() && text[size] == '\'' ? size + 1 : unclosed;
}

std::size_t braces_size(std::string_view text) {
    std::size_t depth = 0;
    for (std::size_t size = 0; size < text.size();) {
        std::size_t step = 1;
        switch (text[size]) {
        case '{': ++depth; break;
        case '}':
            if (--depth == 0) {
                return size + 1;
            }
            break;
        case '"': step = scan_string(text.substr(size)).size; break;
        case '\'':
            step = character_size(text.substr(size));
            step = step == unclosed ? 1 : step;
            break;
        case '/': step = std::max<std::size_t>(rare_gap_size(text.substr(size)), 1); break;
        default: break;
        }
        if (step == unclosed) {
            break;
        }
        size += step;
    }
    return unclosed;
}

bool reads_as_instructions(std::string_view text) {
    const auto symbols = static_cast<std::size_t>(
        std::ranges::find_if_not(text, is_instruction_symbol) - text.begin());
    const std::string_view after = text.substr(symbols);
    return after.starts_with('(') || after.starts_with('[') || after.starts_with('&') ||
           (symbols >= 2 && starts_with_gap(after));
}

} // namespace oddcore::attoasm
