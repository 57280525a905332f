#pragma once

#include "oddcore/assemblers/asmc/lexer.hpp"

#include <string_view>
#include <vector>

// Each function that reads starts at the opening apostrophe, takes a `1` after the closing one
// too, and throws StatementError for a text that is wrong. `type` is the digit before the text,
// and `start` is where the constant starts.

namespace oddcore::asmc {

struct CodedText {
    Bytes codes;
    unsigned code_bits = 5;

    /// Each word has its codes from the left, and their number in its last three bits.
    std::vector<odra::Word> words() const;
};

CodedText read_text(Lexer& lexer, std::string_view type, Span start);

/// The codes as the digits of one number, up to `too_large`.
std::uint64_t read_character_number(Lexer& lexer, std::string_view type, Span start);

/// What stands between the apostrophes of a text token, with its own apostrophes single.
std::string unquoted(std::string_view text);

} // namespace oddcore::asmc
