#pragma once

#include <string_view>
#include <vector>

namespace oddcore {

struct VerilogToken {
    /// A directive starts with a backquote, and a system name with a dollar sign. A symbol is one
    /// character, or `::`.
    enum class Kind { name, system_name, directive, number, string, comment, symbol };

    Kind kind = Kind::symbol;
    std::string_view text; ///< Part of the text that was cut up.

    /// A string without its quotes.
    std::string_view contents() const { return text.substr(1, text.size() - 2); }
};

/// Never fails: it is for Verilator to say what is wrong with the text.
std::vector<VerilogToken> verilog_tokens(std::string_view text);

bool is_verilog_name(std::string_view text);

} // namespace oddcore
