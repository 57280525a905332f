#include "oddcore/tools/cli/console_input.hpp"

#include "oddcore/support/descriptor.hpp"
#include "oddcore/support/utf8.hpp"

#include <fmt/format.h>

#include <bit>

namespace oddcore::cli {
namespace {

/// The bytes at the end that begin a character of UTF-8, and do not finish it.
std::size_t unfinished_bytes(std::string_view bytes) {
    for (std::size_t count = 1; count <= std::min<std::size_t>(bytes.size(), 3); ++count) {
        const auto byte = static_cast<unsigned char>(bytes[bytes.size() - count]);
        if (const std::size_t announced = std::countl_one(byte); announced != 1) {
            return announced > count ? count : 0;
        }
    }
    return 0;
}

/// Nobody types UTF-16, so all of it can be waited for.
bool may_be_utf16(std::string_view bytes) {
    return bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") ||
           bytes.substr(0, 64).find('\0') != std::string_view::npos;
}

/// Word processors put these in place of a hyphen.
bool looks_like_minus(char32_t character) {
    return character == U'\u2212' || (character >= U'\u2010' && character <= U'\u2013');
}

} // namespace

void ConsoleInput::add(std::string_view bytes, InputLog& log) {
    if (has_key_ == nullptr) {
        log.bytes += bytes;
        return;
    }
    undecoded_ += bytes;
    if (undecoded_.size() > max_file_bytes) {
        throw Error(fmt::format("the console input exceeds the limit of {} bytes", max_file_bytes));
    }
    if (!may_be_utf16(undecoded_)) {
        decode(undecoded_.size() - unfinished_bytes(undecoded_), log);
    }
}

void ConsoleInput::end(InputLog& log) {
    decode(undecoded_.size(), log);
    log.ended = true;
}

InputLog ConsoleInput::whole(std::string_view bytes) {
    InputLog log;
    (has_key_ == nullptr ? log.bytes : undecoded_) = bytes;
    end(log);
    return log;
}

void ConsoleInput::decode(std::size_t count, InputLog& log) {
    if (count == 0) {
        return;
    }
    const std::size_t skipped = after_return_ && undecoded_.front() == '\n' ? 1 : 0;
    const std::string bytes = undecoded_.substr(skipped, count - skipped);
    undecoded_.erase(0, count);
    after_return_ = bytes.ends_with('\r');

    // --encoding is mainly about the source, and a terminal need not share that.
    DecodedText decoded = decode_text(bytes, Encoding::detect, name_);
    if (!utf8::is_valid(bytes) && encoding_ != Encoding::detect) {
        decoded = decode_text(bytes, encoding_, name_);
    }
    for (std::string_view rest = decoded.text; !rest.empty();) {
        const utf8::Character next = utf8::first_composed(rest);
        const bool is_doubtful = decoded.doubtful.find(next.code) != std::u32string::npos;
        if (next.code != U'\uFEFF') {
            utf8::append(log.bytes,
                         utf8::blank_bytes(rest) != 0 ? U' ' : key_for(next.code, is_doubtful));
        }
        line_ += next.code == '\n' ? 1 : 0;
        rest.remove_prefix(next.bytes);
    }
}

char32_t ConsoleInput::key_for(char32_t character, bool is_doubtful) {
    constexpr std::size_t most_warnings = 20;
    const char32_t key = has_key_(character) ? character : looks_like_minus(character) ? '-' : ' ';
    if ((key != character || is_doubtful) && warned_of_.size() < most_warnings &&
        warned_of_.insert(character).second) {
        std::string shown;
        utf8::append(shown, character);
        const std::string text =
            key == character
                ? fmt::format("{} may be another letter, since the encoding is only guessed; name "
                              "it with --encoding",
                              in_quotes(shown))
                : fmt::format("the keyboard has no {} (U+{:04X}), so {} is typed in its place",
                              in_quotes(shown), std::uint32_t{character},
                              key == ' ' ? "a space" : "'-'");
        write_standard_error(
            render({Severity::warning, fmt::format("{}, line {}: {}", name_, line_, text)},
                   standard_error_colour()));
    }
    return key;
}

} // namespace oddcore::cli
