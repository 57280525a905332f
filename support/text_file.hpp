#pragma once

#include "oddcore/support/encoding.hpp"
#include "oddcore/support/message.hpp"
#include "oddcore/support/read_file.hpp"

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace oddcore {

/// A decoded source or configuration file. Offsets count bytes of text(), lines count from 1.
class TextFile {
public:
    TextFile(std::string name, std::string bytes, Encoding encoding = Encoding::detect);

    static TextFile read(const std::filesystem::path& path, Encoding encoding,
                         std::size_t limit = max_file_bytes);

    const std::string& name() const { return name_; }
    std::string_view text() const { return decoded_.text; }

    std::size_t line_count() const;
    std::size_t line_at(std::size_t offset) const;
    /// Without its line end.
    std::string_view line(std::size_t number) const;

    /// The part of a line around `length` bytes at `offset`. Very long lines are clipped.
    Excerpt excerpt(std::size_t offset, std::size_t length) const;

    /// If `part` of the text depends on an encoding that was only guessed, says so. Readers ask
    /// wherever text becomes data, so that a doubtful comment does no harm.
    std::optional<std::string> encoding_doubt(std::string_view part) const;

private:
    const std::vector<std::uint32_t>& line_starts() const;

    std::string name_;
    DecodedText decoded_;
    mutable std::vector<std::uint32_t> line_starts_; ///< Made on first use.
};

} // namespace oddcore
