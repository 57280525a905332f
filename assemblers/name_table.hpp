#pragma once

#include "oddcore/support/words.hpp"

#include <tsl/robin_map.h>

#include <algorithm>
#include <cstdint>
#include <string_view>

namespace oddcore {

struct CaseBlindHash {
    std::size_t operator()(std::string_view name) const {
        std::uint64_t hash = 0;
        for (const char c : name) {
            // The two cases of a letter differ in this one bit.
            hash = (hash + (static_cast<unsigned char>(c) | 0x20U)) * 0x9E3779B97F4A7C15U;
        }
        return hash >> 32U;
    }
};

struct CaseBlindEqual {
    bool operator()(std::string_view left, std::string_view right) const {
        return std::ranges::equal(left, right, [](char one, char other) {
            return one == other || to_upper(one) == to_upper(other);
        });
    }
};

/// From a name, whatever its case, to a value. The names' texts must outlive the table.
/// Looking names up is much of an assembler's work, and std::unordered_map is slower at it.
template <class Value>
using NameTable = tsl::robin_map<std::string_view, Value, CaseBlindHash, CaseBlindEqual,
                                 std::allocator<std::pair<std::string_view, Value>>, true>;

} // namespace oddcore
