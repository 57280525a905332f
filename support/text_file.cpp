#include "oddcore/support/text_file.hpp"

#include "oddcore/support/utf8.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore {

TextFile::TextFile(std::string name, std::string bytes, Encoding encoding)
    : name_(std::move(name)), decoded_(decode_text(std::move(bytes), encoding, name_)) {}

TextFile TextFile::read(const std::filesystem::path& path, Encoding encoding, std::size_t limit) {
    return {path.string(), read_file(path, limit), encoding};
}

const std::vector<std::uint32_t>& TextFile::line_starts() const {
    if (line_starts_.empty()) {
        line_starts_.push_back(0);
        for (std::size_t end = text().find('\n');
             end != std::string::npos && end + 1 < text().size();
             end = text().find('\n', end + 1)) {
            line_starts_.push_back(static_cast<std::uint32_t>(end + 1));
        }
    }
    return line_starts_;
}

std::size_t TextFile::line_count() const {
    return line_starts().size();
}

std::size_t TextFile::line_at(std::size_t offset) const {
    const std::vector<std::uint32_t>& starts = line_starts();
    return static_cast<std::size_t>(std::ranges::upper_bound(starts, offset) - starts.begin());
}

std::string_view TextFile::line(std::size_t number) const {
    const std::string_view rest = text().substr(line_starts().at(number - 1));
    return rest.substr(0, rest.find('\n'));
}

Excerpt TextFile::excerpt(std::size_t offset, std::size_t length) const {
    constexpr std::size_t most_characters = 100;
    const std::size_t number = line_at(offset);
    const std::string_view whole = line(number);
    const std::string_view before = whole.substr(0, offset - line_starts()[number - 1]);
    const std::string_view marked =
        utf8::head(whole.substr(before.size(), length), most_characters);
    const std::string_view after = whole.substr(before.size() + marked.size());
    const std::string_view near_before = utf8::tail(before, most_characters);
    const std::string_view near_after = utf8::head(after, most_characters);
    return {name_,
            number,
            utf8::length(before) + 1,
            (near_before.size() < before.size() ? "..." : "") + std::string(near_before),
            std::string(marked),
            std::string(near_after) + (near_after.size() < after.size() ? "..." : "")};
}

std::optional<std::string> TextFile::encoding_doubt(std::string_view part) const {
    while (!part.empty() && !decoded_.doubtful.empty()) {
        const utf8::Character next = utf8::first(part);
        if (decoded_.doubtful.find(next.code) != std::u32string::npos) {
            return fmt::format(
                "the file is not valid UTF-8, and {} is only a guess at this character; "
                "save the file as UTF-8, or give oddcore --encoding windows-1250 "
                "or --encoding iso-8859-2",
                in_quotes(part.substr(0, next.bytes)));
        }
        part.remove_prefix(next.bytes);
    }
    return std::nullopt;
}

} // namespace oddcore
