#include "oddcore/assemblers/kmas/literals.hpp"

#include "oddcore/assemblers/diagnostics.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

namespace oddcore::kmas {

std::uint32_t number_value(const Token& token) {
    std::string_view digits = token.text;
    int base = 16;
    if (equal_ignoring_case(digits.substr(0, 2), "0x")) {
        digits.remove_prefix(2);
    } else if (ends_with_ignoring_case(digits, "h")) {
        digits.remove_suffix(1);
    } else {
        base = 10;
    }
    const std::string_view alphabet = base == 10 ? "0123456789" : "0123456789abcdefABCDEF";
    if (digits.empty() || digits.find_first_not_of(alphabet) != std::string::npos) {
        throw StatementError(token.span, fmt::format("{} is not a number; write 42, 0x2A or 2Ah",
                                                     in_quotes(token.text)));
    }
    const std::optional<std::uint64_t> value = parse_digits(digits, base);
    if (!value || *value > UINT32_MAX) {
        throw StatementError(token.span,
                             fmt::format("{} does not fit in 32 bits", in_quotes(token.text)));
    }
    return static_cast<std::uint32_t>(*value);
}

std::uint32_t character_value(const Token& token) {
    constexpr std::string_view escapes = R"(nrt0\'")";
    constexpr std::string_view meanings{"\n\r\t\0\\'\"", escapes.size()};
    const std::string_view inside = token.text.substr(1, token.text.size() - 2);
    if (inside.size() == 1) {
        return static_cast<unsigned char>(inside.front());
    }
    if (inside.size() == 2 && inside[0] == '\\' && escapes.find(inside[1]) != std::string::npos) {
        return static_cast<unsigned char>(meanings[escapes.find(inside[1])]);
    }
    throw StatementError(token.span, "single quotes hold one ASCII character or one of the escapes "
                                     R"(\n \r \t \0 \\ \'; a string takes double quotes)");
}

} // namespace oddcore::kmas
