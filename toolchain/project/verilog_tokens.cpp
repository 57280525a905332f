#include "oddcore/toolchain/project/verilog_tokens.hpp"

#include "oddcore/support/words.hpp"

#include <algorithm>

namespace oddcore {
namespace {

using TokenKind = VerilogToken::Kind;

constexpr std::string_view white_space = " \t\n\r\f\v";

std::size_t end_of_word(std::string_view text, std::size_t from) {
    while (from < text.size() && (is_name_character(text[from]) || text[from] == '$')) {
        ++from;
    }
    return from;
}

/// 0 if the line ends first.
std::size_t end_of_string(std::string_view text) {
    for (std::size_t at = 1; at < text.size() && text[at] != '\n'; ++at) {
        if (text[at] == '"') {
            return at + 1;
        }
        at += text[at] == '\\' ? 1 : 0;
    }
    return 0;
}

/// From the apostrophe of 8'h ff or of '0. A cast's apostrophe stands alone.
std::size_t end_of_based_number(std::string_view text) {
    std::size_t end = end_of_word(text, 1);
    if (end > 1 && end <= 3 && std::string_view("BODH").find(to_upper(text[end - 1])) < 4 &&
        (end == 2 || to_upper(text[1]) == 'S')) {
        end = end_of_word(text, std::min(text.find_first_not_of(" \t", end), text.size()));
    }
    return end;
}

std::pair<TokenKind, std::size_t> first_token(std::string_view text) {
    if (text.starts_with("//")) {
        return {TokenKind::comment, text.find('\n')};
    }
    if (text.starts_with("/*")) {
        return {TokenKind::comment, std::min(text.find("*/", 2), text.size()) + 2};
    }
    switch (const char first = text.front(); first) {
    case '`': return {TokenKind::directive, text.starts_with("``") ? 2 : end_of_word(text, 1)};
    case '$': return {TokenKind::system_name, end_of_word(text, 1)};
    case '\'': return {TokenKind::number, end_of_based_number(text)};
    case '\\':
        if (const std::size_t end = text.find_first_of(white_space); end > 1) {
            return {TokenKind::name, end};
        }
        break;
    case '"':
        if (const std::size_t end = end_of_string(text); end != 0) {
            return {TokenKind::string, end};
        }
        break;
    default:
        if (is_name_character(first)) {
            return {is_digit(first) ? TokenKind::number : TokenKind::name, end_of_word(text, 1)};
        }
    }
    return {TokenKind::symbol, text.starts_with("::") ? 2 : 1};
}

} // namespace

std::vector<VerilogToken> verilog_tokens(std::string_view text) {
    std::vector<VerilogToken> tokens;
    for (;;) {
        text.remove_prefix(std::min(text.find_first_not_of(white_space), text.size()));
        if (text.empty()) {
            return tokens;
        }
        const auto [kind, length] = first_token(text);
        tokens.push_back({kind, text.substr(0, length)});
        text.remove_prefix(tokens.back().text.size());
    }
}

bool is_verilog_name(std::string_view text) {
    return !text.empty() && !is_digit(text.front()) && text.front() != '$' &&
           end_of_word(text, 0) == text.size();
}

} // namespace oddcore
