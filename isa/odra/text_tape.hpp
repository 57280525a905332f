#pragma once

#include "oddcore/isa/image.hpp"
#include "oddcore/support/text_file.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace oddcore::odra {

/// A 5-channel tape of teleprinter text, with a row to a byte.
struct TextTape {
    Bytes rows;
    /// What it prints, in UTF-8. CR is left out, as it moves no paper.
    std::string text;
    /// For each byte of `text`, the row that printed its character.
    std::vector<std::uint32_t> row_of;

    /// Throws Error, naming `file` and the row, if a byte has more than 5 bits.
    static TextTape read(std::string_view bytes, std::string_view file);
};

/// Punches a text. Each AsmC text constant in it gets the codes that the assembler would give it,
/// so text and tape assemble alike. Tabs and other blanks become spaces. Throws LocatedError for
/// characters that the teleprinter lacks; in an AsmC comment they become `?`, with a warning.
Bytes punch_text(const TextFile& file, std::vector<Message>& warnings);

} // namespace oddcore::odra
