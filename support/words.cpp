#include "oddcore/support/words.hpp"

#include "oddcore/support/message.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>

namespace oddcore {
namespace {

/// Insertions, deletions, replacements and swaps of neighbours, over the first 64 characters.
std::size_t edit_distance(std::string_view left, std::string_view right) {
    const std::string from = to_upper(left.substr(0, 64));
    const std::string to = to_upper(right.substr(0, 64));
    std::vector<std::size_t> older(to.size() + 1);
    std::vector<std::size_t> previous(to.size() + 1);
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= from.size(); ++i) {
        older.swap(previous);
        previous.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= to.size(); ++j) {
            const std::size_t replace = previous[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
            row[j] = std::min({replace, previous[j] + 1, row[j - 1] + 1});
            if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
                row[j] = std::min(row[j], older[j - 2] + 1);
            }
        }
    }
    return row.back();
}

} // namespace

std::string to_upper(std::string_view text) {
    std::string result(text);
    for (char& c : result) {
        c = to_upper(c);
    }
    return result;
}

bool equal_ignoring_case(std::string_view left, std::string_view right) {
    return std::ranges::equal(left, right,
                              [](char a, char b) { return to_upper(a) == to_upper(b); });
}

bool ends_with_ignoring_case(std::string_view text, std::string_view suffix) {
    return text.size() >= suffix.size() &&
           equal_ignoring_case(text.substr(text.size() - suffix.size()), suffix);
}

std::optional<std::uint64_t> parse_digits(std::string_view text, int base) {
    std::uint64_t value = 0;
    const char* end = text.data() + text.size();
    const std::from_chars_result parsed = std::from_chars(text.data(), end, value, base);
    if (parsed.ec != std::errc() || parsed.ptr != end) {
        return std::nullopt;
    }
    return value;
}

std::optional<std::uint64_t> parse_whole_number(std::string_view written) {
    constexpr std::array<std::pair<std::string_view, unsigned>, 6> suffixes{
        {{"K", 10}, {"KB", 10}, {"KIB", 10}, {"M", 20}, {"MB", 20}, {"MIB", 20}}};
    std::string text = to_upper(written);
    std::erase(text, '_');
    unsigned shift = 0;
    for (const auto& [suffix, bits] : suffixes) {
        if (shift == 0 && text.ends_with(suffix)) {
            text.resize(text.size() - suffix.size());
            text.erase(text.find_last_not_of(' ') + 1);
            shift = bits;
        }
    }
    const bool octal = text.starts_with("0C") || text.starts_with("0O");
    const int base = text.starts_with("0X") ? 16 : text.starts_with("0B") ? 2 : octal ? 8 : 10;
    const std::optional<std::uint64_t> value = parse_digits(text.substr(base == 10 ? 0 : 2), base);
    if (!value || *value > UINT64_MAX >> shift) {
        return std::nullopt;
    }
    return *value << shift;
}

std::string_view nearest(std::string_view word, const std::vector<std::string_view>& candidates) {
    std::string_view best;
    std::size_t best_distance = SIZE_MAX;
    for (const std::string_view candidate : candidates) {
        const std::size_t distance = edit_distance(word, candidate);
        if (distance < best_distance) {
            best = candidate;
            best_distance = distance;
        }
    }
    return best;
}

std::string did_you_mean(std::string_view word, const std::vector<std::string_view>& candidates) {
    // Bounds the time that a huge source full of unknown names can take.
    constexpr std::size_t most_candidates = 5000;
    if (candidates.empty() || candidates.size() > most_candidates) {
        return {};
    }
    const std::string_view best = nearest(word, candidates);
    if (edit_distance(word, best) > (word.size() + 1) / 3) {
        return {};
    }
    return fmt::format("; did you mean {}?", in_quotes(best));
}

std::string counted(std::uint64_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string shell_word(std::string_view text) {
    const auto plain = [](char c) {
        return is_name_character(c) || std::string_view("-./=:,+@%").find(c) != std::string::npos;
    };
    if (!text.empty() && std::ranges::all_of(text, plain)) {
        return std::string(text);
    }
    // Control characters must not reach the terminal, and $'...' can spell them.
    const bool escaped = printable(text) != text;
    std::string word = escaped ? "$'" : "'";
    for (const char c : text) {
        if (escaped && !plain(c)) {
            word += fmt::format("\\{:03o}", static_cast<unsigned char>(c));
        } else {
            word += c == '\'' ? std::string("'\\''") : std::string(1, c);
        }
    }
    return word + "'";
}

} // namespace oddcore
