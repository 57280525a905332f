#include "oddcore/support/encoding.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/utf8.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>

#include <iconv.h>

namespace oddcore {
namespace {

using namespace std::string_view_literals;

constexpr const char* windows1250 = "WINDOWS-1250";
constexpr const char* iso8859_2 = "ISO-8859-2";

/// The text as far as it could be converted.
struct Conversion {
    std::string text;
    bool whole = false;
};

Conversion convert(std::string_view bytes, const char* charset) {
    iconv_t opened = iconv_open("UTF-8", charset);
    if (reinterpret_cast<std::intptr_t>(opened) == -1) {
        throw Error(fmt::format("this system cannot convert text from {}", charset));
    }
    const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
    Conversion result;
    char* input = const_cast<char*>(bytes.data()); // iconv only reads it
    std::size_t input_left = bytes.size();
    std::array<char, 4096> block{};
    for (bool more = true; more;) {
        char* output = block.data();
        std::size_t room = block.size();
        more = iconv(opened, &input, &input_left, &output, &room) == SIZE_MAX && errno == E2BIG;
        result.text.append(block.data(), block.size() - room);
    }
    result.whole = input_left == 0;
    return result;
}

/// An editor shows these as line ends, so a comment must not run on past one.
void replace_unicode_line_ends(std::string& text) {
    for (const std::string_view line_end : {"\u0085", "\u2028", "\u2029"}) {
        std::string replaced;
        std::size_t from = 0;
        for (std::size_t at = 0; (at = text.find(line_end, from)) != std::string::npos;) {
            replaced.append(text, from, at - from) += '\n';
            from = at + line_end.size();
        }
        if (from != 0) {
            text = std::move(replaced.append(text, from));
        }
    }
}

void unify_line_ends(std::string& text) {
    replace_unicode_line_ends(text);
    if (text.find('\r') == std::string::npos) {
        return;
    }
    std::size_t kept = 0;
    bool after_return = false;
    for (const char c : text) {
        if (c != '\n' || !after_return) {
            text[kept++] = c == '\r' ? '\n' : c;
        }
        after_return = c == '\r';
    }
    text.resize(kept);
}

std::ptrdiff_t line_after(std::string text) {
    unify_line_ends(text);
    return std::ranges::count(text, '\n') + 1;
}

std::string convert_whole(std::string_view bytes, const char* charset, std::string_view file) {
    Conversion converted = convert(bytes, charset);
    if (!converted.whole) {
        throw Error(fmt::format("{}:{}: the text is not valid {}; name its encoding with "
                                "--encoding, or save it as UTF-8",
                                file, line_after(std::move(converted.text)), charset));
    }
    return std::move(converted.text);
}

/// Sources are mostly ASCII, so in UTF-16 most of the high bytes are zero. Null if they are not.
const char* utf16_by_zero_bytes(std::string_view bytes) {
    bytes = bytes.substr(0, 4096);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        zeros.at(i % 2) += bytes[i] == '\0' ? 1 : 0;
    }
    if (std::max(zeros[0], zeros[1]) * 4 <= bytes.size()) {
        return nullptr;
    }
    return zeros[0] > zeros[1] ? "UTF-16BE" : "UTF-16LE";
}

struct Utf8Census {
    std::size_t multibyte = 0;
    std::size_t malformed = 0;
};

Utf8Census take_census(std::string_view bytes) {
    Utf8Census census;
    while (!bytes.empty()) {
        if (static_cast<unsigned char>(bytes.front()) < 0x80) {
            bytes.remove_prefix(1);
            continue;
        }
        const utf8::Character next = utf8::first(bytes);
        ++(next.valid ? census.multibyte : census.malformed);
        bytes.remove_prefix(next.bytes);
    }
    return census;
}

/// A few stray bytes should not spoil the rest of a UTF-8 file.
DecodedText repair_utf8(std::string_view bytes) {
    DecodedText result{{}, U"\uFFFD"};
    while (!bytes.empty()) {
        const utf8::Character next = utf8::first(bytes);
        result.text += next.valid ? bytes.substr(0, next.bytes) : "\uFFFD";
        bytes.remove_prefix(next.bytes);
    }
    return result;
}

/// Reads the file as Windows-1250, and lists the characters that might be something else.
DecodedText guess_legacy(std::string_view bytes, bool half_utf8, std::string_view file) {
    DecodedText result{convert_whole(bytes, windows1250, file), {}};
    // ISO 8859-2 has only control codes in this range.
    const bool surely_windows = std::ranges::any_of(
        bytes, [](char c) { return (static_cast<unsigned char>(c) & 0xE0U) == 0x80; });
    for (int code = 0x80; code <= 0xFF; ++code) {
        const std::string byte(1, static_cast<char>(code));
        const Conversion ours = convert(byte, windows1250);
        if (ours.whole &&
            (half_utf8 || (!surely_windows && ours.text != convert(byte, iso8859_2).text))) {
            result.doubtful += utf8::first(ours.text).code;
        }
    }
    return result;
}

DecodedText to_utf8(std::string bytes, Encoding encoding, std::string_view file) {
    constexpr std::array<std::pair<std::string_view, const char*>, 5> marks{{
        {"\xEF\xBB\xBF", "UTF-8"},
        {"\xFF\xFE\0\0"sv, "UTF-32LE"},
        {"\0\0\xFE\xFF"sv, "UTF-32BE"},
        {"\xFF\xFE", "UTF-16LE"},
        {"\xFE\xFF", "UTF-16BE"},
    }};
    for (const auto& [mark, charset] : marks) {
        if (bytes.starts_with(mark)) {
            return {convert_whole(std::string_view(bytes).substr(mark.size()), charset, file), {}};
        }
    }
    const char* utf16 = utf16_by_zero_bytes(bytes);
    switch (encoding) {
    case Encoding::utf8: return {convert_whole(bytes, "UTF-8", file), {}};
    case Encoding::utf16:
        return {convert_whole(bytes, utf16 != nullptr ? utf16 : "UTF-16LE", file), {}};
    case Encoding::windows1250: return {convert_whole(bytes, windows1250, file), {}};
    case Encoding::iso8859_2: return {convert_whole(bytes, iso8859_2, file), {}};
    case Encoding::detect: break;
    }
    if (utf16 != nullptr) {
        if (Conversion converted = convert(bytes, utf16); converted.whole) {
            return {std::move(converted.text), {}};
        }
    }
    if (utf8::is_valid(bytes) || bytes.find('\0') != std::string::npos) {
        return {std::move(bytes), {}}; // the caller refuses zero bytes
    }
    const Utf8Census census = take_census(bytes);
    if (census.multibyte > census.malformed) {
        return repair_utf8(bytes);
    }
    return guess_legacy(bytes, census.multibyte == census.malformed, file);
}

} // namespace

std::optional<Encoding> encoding_named(std::string_view name) {
    constexpr std::array<std::pair<std::string_view, Encoding>, 7> names{{
        {"AUTO", Encoding::detect},
        {"UTF8", Encoding::utf8},
        {"UTF16", Encoding::utf16},
        {"WINDOWS1250", Encoding::windows1250},
        {"CP1250", Encoding::windows1250},
        {"ISO88592", Encoding::iso8859_2},
        {"LATIN2", Encoding::iso8859_2},
    }};
    std::string key = to_upper(name);
    std::erase_if(key, [](char c) { return c == '-' || c == '_' || c == ' '; });
    for (const auto& [spelling, encoding] : names) {
        if (key == spelling) {
            return encoding;
        }
    }
    return std::nullopt;
}

DecodedText decode_text(std::string bytes, Encoding encoding, std::string_view file) {
    DecodedText result = to_utf8(std::move(bytes), encoding, file);
    if (result.text.find('\0') != std::string::npos) {
        throw Error(fmt::format("{} is not a text file: it holds zero bytes", file));
    }
    if (result.text.ends_with('\x1A')) { // DOS editors end a file with Ctrl-Z
        result.text.pop_back();
    }
    unify_line_ends(result.text);
    return result;
}

std::string describe_start(std::string_view bytes) {
    constexpr auto known = std::to_array<std::pair<std::string_view, const char*>>({
        {"\xEF\xBB\xBF", "a byte-order mark; save the input as UTF-8 without one"},
        {"\xFF\xFE", "the byte-order mark of UTF-16; save the input as UTF-8"},
        {"\xFE\xFF", "the byte-order mark of UTF-16; save the input as UTF-8"},
        {"\0"sv, "a zero byte, as in UTF-16; save the input as UTF-8"},
        {"\u00A0", "a no-break space (U+00A0)"},
        {"\u202F", "a no-break space (U+202F)"},
        {"\xA0", "the byte 0xa0, a no-break space in older encodings"},
        {"\u2212", "a typographic minus (U+2212)"},
        {"\u2013", "a dash (U+2013)"},
    });
    if (bytes.empty()) {
        return "its end";
    }
    for (const auto& [start, description] : known) {
        if (bytes.starts_with(start)) {
            return description;
        }
    }
    const utf8::Character next = utf8::first(bytes);
    if (!next.valid || next.code < ' ') {
        return fmt::format("the byte 0x{:02x}", static_cast<unsigned char>(bytes.front()));
    }
    return in_quotes(bytes.substr(0, next.bytes)) +
           (next.code < 0x80 ? "" : fmt::format(" (U+{:04X})", std::uint32_t{next.code}));
}

} // namespace oddcore
