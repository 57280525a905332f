#include "oddcore/support/utf8.hpp"

#include <utf8/unchecked.h>

#include <algorithm>
#include <array>
#include <iterator>

namespace oddcore::utf8 {
namespace {

constexpr std::size_t longest_character = 4;

bool continues(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80;
}

} // namespace

Character first(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text.front());
    if (lead < 0x80) {
        return {lead, 1, true};
    }
    const auto room = std::min<std::size_t>(text.size(), longest_character);
    if (::utf8::find_invalid(text.data(), text.data() + room) == text.data()) {
        return {};
    }
    const char* end = text.data();
    const char32_t code = ::utf8::unchecked::next(end);
    return {code, static_cast<std::size_t>(end - text.data()), true};
}

bool is_valid(std::string_view text) {
    // Most sources are plain ASCII, which needs no decoding.
    const char* start = std::find_if(text.data(), text.data() + text.size(), [](char byte) {
        return static_cast<unsigned char>(byte) >= 0x80;
    });
    return ::utf8::is_valid(start, text.data() + text.size());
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
    ::utf8::unchecked::append(character, std::back_inserter(text));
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
