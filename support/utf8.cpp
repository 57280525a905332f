#include "oddcore/support/utf8.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace oddcore::utf8 {
namespace {

bool continues(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80;
}

} // namespace

Character first(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text.front());
    if (lead < 0x80) {
        return {lead, 1, true};
    }
    const auto bytes = static_cast<std::size_t>(std::countl_one(lead));
    if (bytes < 2 || bytes > 4 || bytes > text.size()) {
        return {};
    }
    char32_t code = lead & (0x7FU >> bytes);
    for (const char byte : text.substr(1, bytes - 1)) {
        if (!continues(byte)) {
            return {};
        }
        code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
    }
    constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000};
    if (code < smallest.at(bytes) || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) {
        return {};
    }
    return {code, bytes, true};
}

Character first_composed(std::string_view text) {
    struct Mark {
        std::string_view written;
        std::string_view plain;
        std::u32string_view composed;
    };
    constexpr std::array<Mark, 3> marks{{{"\u0301", "CNOSZcnosz", U"ĆŃÓŚŹćńóśź"},
                                         {"\u0328", "AEae", U"ĄĘąę"},
                                         {"\u0307", "Zz", U"Żż"}}};
    for (const Mark& mark : marks) {
        if (const std::size_t letter = mark.plain.find(text.front());
            letter != std::string::npos && text.substr(1).starts_with(mark.written)) {
            return {mark.composed[letter], 1 + mark.written.size(), true};
        }
    }
    return first(text);
}

void append(std::string& text, char32_t character) {
    const unsigned following = character < 0x80      ? 0
                               : character < 0x800   ? 1
                               : character < 0x10000 ? 2
                                                     : 3;
    text += static_cast<char>(following == 0 ? character
                                             : 0xFF80U >> following | character >> (6 * following));
    for (unsigned left = following; left > 0; --left) {
        text += static_cast<char>(0x80U | (character >> (6 * (left - 1)) & 0x3FU));
    }
}

std::size_t length(std::string_view text) {
    return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, continues));
}

std::string_view head(std::string_view text, std::size_t count) {
    std::size_t end = 0;
    for (; count > 0 && end < text.size(); --count) {
        end += first(text.substr(end)).bytes;
    }
    return text.substr(0, end);
}

std::string_view tail(std::string_view text, std::size_t count) {
    std::size_t begin = text.size();
    while (count > 0 && begin > 0) {
        count -= continues(text[--begin]) ? 0 : 1;
    }
    return text.substr(begin);
}

std::size_t blank_bytes(std::string_view text) {
    if (text.empty()) {
        return 0;
    }
    const Character next = first(text);
    const char32_t c = next.code;
    const bool blank = c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == 0xA0 ||
                       (c >= 0x2000 && c <= 0x200B) || c == 0x202F || c == 0x3000 || c == 0xFEFF;
    return blank ? next.bytes : 0;
}

} // namespace oddcore::utf8
