#pragma once

#include "oddcore/support/words.hpp"

#include <tsl/robin_set.h>

#include <algorithm>
#include <cstdint>
#include <string_view>

namespace oddcore {

/// A NameTable's hash and comparison take a text or an entry alike.
inline std::string_view spelling_of(std::string_view text) {
    return text;
}
std::string_view spelling_of(const auto* entry) {
    return entry->spelling;
}

struct CaseBlindHash {
    std::size_t operator()(const auto& name) const {
        std::uint64_t hash = 0;
        for (const char c : spelling_of(name)) {
            // The two cases of a letter differ in this one bit.
            hash = (hash + (static_cast<unsigned char>(c) | 0x20U)) * 0x9E3779B97F4A7C15U;
        }
        return hash >> 32U;
    }
};

struct CaseBlindEqual {
    using is_transparent = void;

    bool operator()(const auto& left, const auto& right) const {
        return std::ranges::equal(spelling_of(left), spelling_of(right), [](char one, char other) {
            return one == other || to_upper(one) == to_upper(other);
        });
    }
};

/// Finds an entry by its `spelling`, whatever the case. The entries must outlive the table.
/// Looking names up is much of an assembler's work, and std::unordered_set is slower at it.
template <class Entry>
using NameTable =
    tsl::robin_set<Entry*, CaseBlindHash, CaseBlindEqual, std::allocator<Entry*>, true>;

} // namespace oddcore
