#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace oddcore::custasm {

/// Where each statement starts, in bits, while sizes still change. As a Fenwick tree it shows a
/// change to all later statements at once, so one pass settles a whole chain of jumps.
class Addresses {
public:
    void append(std::int64_t bits) {
        const std::size_t index = sums_.size();
        for (std::size_t covered = 1; covered < lowest_bit(index); covered *= 2) {
            bits += sums_[index - covered];
        }
        sums_.push_back(bits);
    }

    void resize(std::size_t statement, std::int64_t change) {
        for (std::size_t index = statement + 1; index < sums_.size(); index += lowest_bit(index)) {
            sums_[index] += change;
        }
    }

    /// The statement after the last starts at the end.
    std::int64_t start_of(std::size_t statement) const {
        std::int64_t bits = 0;
        for (std::size_t index = statement; index > 0; index -= lowest_bit(index)) {
            bits += sums_[index];
        }
        return bits;
    }

private:
    static std::size_t lowest_bit(std::size_t index) { return index & (~index + 1); }

    std::vector<std::int64_t> sums_{0};
};

} // namespace oddcore::custasm
