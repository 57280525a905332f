#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace oddcore {

enum class Encoding { detect, utf8, utf16, windows1250, iso8859_2 };

/// Accepts the usual spellings, such as `utf-8`, `cp1250` and `latin2`.
std::optional<Encoding> encoding_named(std::string_view name);

struct DecodedText {
    /// UTF-8 with LF line ends and no byte-order mark.
    std::string text;
    /// Characters of `text` that another possible encoding of the file would read differently.
    std::u32string doubtful;
};

/// A byte-order mark wins over `encoding`. Throws Error, naming `file`, if this is not text.
DecodedText decode_text(std::string bytes, Encoding encoding, std::string_view file);

/// What a program that reads raw bytes has run into, as in "a no-break space (U+00A0)".
std::string describe_start(std::string_view bytes);

} // namespace oddcore
