#include "oddcore/assemblers/attoasm/scanning.hpp"

#include <algorithm>

namespace oddcore::attoasm {

std::size_t float_size(std::string_view text) {
    std::size_t size = 1;
    for (; size < text.size(); ++size) {
        const char c = text[size];
        const bool is_sign =
            (c == '-' || c == '+') && (size == 1 || to_upper(text[size - 1]) == 'E');
        if (!is_name_character(c) && c != '.' && !is_sign) {
            break;
        }
    }
    return size;
}

bool reads_as_instructions(std::string_view text) {
    const auto symbols = static_cast<std::size_t>(
        std::ranges::find_if_not(text, is_instruction_symbol) - text.begin());
    const std::string_view after = text.substr(symbols);
    return after.starts_with('(') || after.starts_with('[') || after.starts_with('&') ||
           (symbols >= 2 && starts_with_gap(after));
}

} // namespace oddcore::attoasm
