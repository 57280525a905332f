#pragma once

#include "oddcore/isa/odra/word.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace oddcore::asmc {

/// An address value: 13 bits, of one of the types Num, NumX, Adr and AdrX.
struct Value {
    odra::Address number = 0;
    bool is_address = false;
    std::optional<std::uint8_t> index; ///< The B register that modifies it.
    /// False while a name in it is still to be defined, and after an error in it.
    bool is_known = true;
    /// The label that it was computed from, such as T for `T-10`. It is no part of the value.
    std::optional<odra::Address> label;

    static Value of(unsigned number) {
        return {static_cast<odra::Address>(number % odra::memory_words)};
    }
    static Value address(unsigned number) { return {of(number).number, true}; }
    static Value unknown() { return {.is_known = false}; }

    Value plus(std::size_t words) const;
    bool is_plain_number() const { return !is_address && !index; }
    bool is_true() const { return number != 0 || !is_plain_number(); }

    /// "an indexed address" and the like.
    std::string_view type_name() const;
    /// As the printouts show it: `*12345+B3`, with a blank for the star of a number.
    std::string printed() const;

    bool operator==(const Value& other) const {
        return number == other.number && is_address == other.is_address && index == other.index &&
               is_known == other.is_known;
    }
};

/// From 1 for the loosest binary operator to 10. 0 for any other spelling.
int priority_of(std::string_view spelling);

/// Empty if the operator does not take these types. A divisor of zero gives an unknown value.
std::optional<Value> apply(std::string_view spelling, const Value& left, const Value& right);

} // namespace oddcore::asmc
