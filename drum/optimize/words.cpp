#include "oddcore/drum/optimize/words.hpp"

#include <algorithm>
#include <array>
#include <cctype>

namespace oddcore::drum::optimize {
namespace {

using Tokens = std::vector<std::string>;

bool is_name_part(char character) {
    const auto code = static_cast<unsigned char>(character);
    return code >= 0x80 || std::isalnum(code) != 0 || character == '#' || character == '_';
}

std::size_t token_length(std::string_view text) {
    const auto through = [&](std::string_view end, std::size_t from) {
        const std::size_t found = text.find(end, from);
        return found == std::string_view::npos ? text.size() : found + end.size();
    };
    if (text.starts_with("/*")) {
        return through("*/", 2);
    }
    if (text.starts_with('\'')) {
        return through("'", 1);
    }
    if (text.starts_with("..") || text.starts_with("++") || text.starts_with("--")) {
        return 2;
    }
    return std::max<std::size_t>(1, std::ranges::find_if_not(text, is_name_part) - text.begin());
}

/// In capitals, without the label, blanks and comments.
Tokens tokens_of(const Sources& sources, Span span) {
    std::string_view text = sources.text(span);
    const std::string_view file = sources.file_of(span).text();
    const auto offset = static_cast<std::size_t>(text.data() - file.data());
    if (!text.empty() && is_name_part(text.front()) && (offset == 0 || file[offset - 1] == '\n')) {
        text.remove_prefix(token_length(text));
    }
    Tokens tokens;
    while (!text.empty() && text.front() != ';') {
        std::string token(text.substr(0, token_length(text)));
        text.remove_prefix(token.size());
        std::ranges::transform(token, token.begin(),
                               [](unsigned char c) { return static_cast<char>(std::toupper(c)); });
        if (static_cast<unsigned char>(token.front()) > ' ' && !token.starts_with("/*")) {
            tokens.push_back(std::move(token));
        }
    }
    return tokens;
}

/// Errs towards yes: the name of a number counts too.
bool may_give_address(std::span<const std::string> tokens) {
    constexpr auto registers = std::to_array<std::string_view>(
        {"A", "B0", "B1", "B2", "B3", "B4", "B5", "B6", "B7", "M", "AM", "AC", "OM", "R"});
    constexpr auto keywords = std::to_array<std::string_view>(
        {"NIC", "STOP", "WE", "WY", "CZK", "OKR", "BN", "BO", "BON"});
    bool after_value = false;
    for (const std::string& token : tokens) {
        const bool is_word =
            is_name_part(token.front()) && std::ranges::find(keywords, token) == keywords.end();
        const bool is_name = is_word && (token.front() < '0' || token.front() > '9') &&
                             std::ranges::find(registers, token) == registers.end();
        if (is_name || token == "++" || token == "--" || token == ":" ||
            (token == "*" && !after_value)) {
            return true;
        }
        after_value = is_word || token == ")";
    }
    return false;
}

/// Only the parentheses of a DS hold expressions.
bool has_address_constant(const Tokens& tokens) {
    Tokens inside;
    int depth = 0;
    for (const std::string& token : tokens) {
        depth += token == "(" ? 1 : 0;
        if (depth > 0) {
            inside.push_back(token);
        }
        depth -= token == ")" ? 1 : 0;
    }
    return may_give_address(inside);
}

Cell describe(const Sources& sources, const Placement& placement) {
    const Tokens tokens = tokens_of(sources, placement.span);
    const auto has = [&](std::string_view keyword) {
        return std::ranges::find(tokens, keyword) != tokens.end();
    };
    Cell cell{.span = placement.span, .is_alone = placement.words == 1};
    if (has("DS")) {
        cell.kind = Kind::data;
        cell.names_operand = has_address_constant(tokens);
    } else if (has("WDANE") || has("WDANEX")) {
        cell.kind = Kind::foreign;
    } else {
        const auto dots = std::ranges::find(tokens, "..");
        cell.kind = Kind::instruction;
        cell.names_operand = may_give_address({tokens.begin(), dots});
        cell.names_next = dots == tokens.end() || may_give_address({dots, tokens.end()});
        cell.is_sksb = has("SKSB");
    }
    return cell;
}

} // namespace

Cells read_cells(const Program& program) {
    Cells cells(odra::memory_words);
    std::vector<Address> in_segments;
    std::optional<Placement> last;
    for (const Placement placement : program.assembly.map.placements()) {
        // An instruction under NAF is mapped twice: where it loads, and then where it runs.
        const bool is_repeat = last && last->span.offset == placement.span.offset &&
                               last->span.origin == placement.span.origin &&
                               cells[last->address].kind == Kind::instruction;
        if (!is_repeat) {
            std::fill_n(cells.begin() + placement.address, placement.words,
                        describe(program.assembly.sources, placement));
        } else if (last->address != placement.address) {
            in_segments.push_back(static_cast<Address>(last->address));
            in_segments.push_back(static_cast<Address>(placement.address));
        }
        last = placement;
    }
    for (const LabelUse& use : program.assembly.label_uses) {
        Cell& cell = cells[use.word];
        (use.is_next ? cell.next_labels : cell.operand_labels)
            .push_back(static_cast<Address>(use.label));
    }
    for (const Address address : in_segments) {
        cells[address].in_segment = true;
    }
    for (const odra::Block& block : odra::from_image(program.image()).blocks) {
        for (std::size_t i = 0; i < block.words.size(); ++i) {
            cells[block.address + i].word = block.words[i];
        }
    }
    return cells;
}

} // namespace oddcore::drum::optimize
