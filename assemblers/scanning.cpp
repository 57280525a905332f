#include "oddcore/assemblers/scanning.hpp"

#include "oddcore/support/message.hpp"
#include "oddcore/support/utf8.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore {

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

std::uint8_t escape_value(std::string_view text) {
    switch (text[1]) {
    case '0': return 0;
    case 'b': return '\b';
    case 'f': return '\f';
    case 'n': return '\n';
    case 'r': return '\r';
    case 't': return '\t';
    case '"':
    case '\'':
    case '\\': return static_cast<std::uint8_t>(text[1]);
    default: break;
    }
    const std::string_view escape = utf8::head(text, 2);
    throw LiteralError(escape,
                       fmt::format(R"(unknown escape {}; there are \0 \b \f \n \r \t \" \' and \\)",
                                   in_quotes(escape)));
}

void decode_string(std::string_view literal, Bytes& bytes) {
    bytes.clear();
    for (std::size_t i = 1; i + 1 < literal.size(); ++i) {
        bytes.push_back(literal[i] == '\\' ? escape_value(literal.substr(i++))
                                           : static_cast<std::uint8_t>(literal[i]));
    }
}

} // namespace oddcore
