#pragma once

#include "oddcore/support/words.hpp"

#include <algorithm>

namespace oddcore {

/// A coverage bin's name, taken apart to learn what the bin needs.
class BinName {
public:
    explicit BinName(std::string_view text) : text_(text) {
        for (std::size_t at = 0; at < text.size(); at = text.find_first_not_of(" ,", at)) {
            const std::size_t end = std::min(text.find_first_of(" ,", at), text.size());
            words_.push_back(text.substr(at, end - at));
            at = end;
        }
    }

    const std::vector<std::string_view>& words() const { return words_; }
    /// Empty beyond the last.
    std::string_view word(std::size_t i) const { return i < words_.size() ? words_[i] : ""; }
    bool starts(std::string_view part) const { return text_.starts_with(part); }
    bool ends(std::string_view part) const { return text_.ends_with(part); }
    bool has(std::string_view part) const { return text_.find(part) != std::string_view::npos; }

    /// The last run of digits, or 0.
    std::uint64_t last_number() const {
        constexpr std::string_view digits = "0123456789";
        const std::string_view head = text_.substr(0, text_.find_last_of(digits) + 1);
        return parse_digits(head.substr(head.find_last_not_of(digits) + 1), 10).value_or(0);
    }

private:
    std::string_view text_;
    std::vector<std::string_view> words_;
};

} // namespace oddcore
