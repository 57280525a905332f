#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <deque>
#include <vector>

namespace oddcore {

/// A growing table of numbers, for records of which one source may give tens of millions.
/// Neighbouring rows are alike, so a block of them keeps each column as its least value and the
/// differences from that, in as few bytes as they need. Any row is read in constant time.
template <std::size_t columns>
class PackedRows {
public:
    using Row = std::array<std::uint32_t, columns>;

    std::size_t size() const { return size_; }

    void push_back(const Row& row) {
        for (std::size_t column = 0; column < columns; ++column) {
            open_[column][size_ % block_rows] = row[column];
        }
        if (++size_ % block_rows == 0) {
            pack();
        }
    }

    Row operator[](std::size_t index) const {
        Row row{};
        const std::size_t place = index % block_rows;
        if (index / block_rows == size_ / block_rows) {
            for (std::size_t column = 0; column < columns; ++column) {
                row[column] = open_[column][place];
            }
            return row;
        }
        const Block& block = blocks_[index / block_rows];
        std::size_t plane = 0;
        for (std::size_t column = 0; column < columns; ++column) {
            row[column] = block.least[column];
            for (unsigned byte = 0; byte < block.widths[column]; ++byte) {
                row[column] += std::uint32_t{block.planes[plane++][place]} << (8 * byte);
            }
        }
        return row;
    }

private:
    static constexpr std::size_t block_rows = 128;

    /// One byte of one column, for every row of a block.
    using Plane = std::array<std::uint8_t, block_rows>;

    struct Block {
        Row least{};
        std::array<std::uint8_t, columns> widths{};
        std::vector<Plane> planes;
    };

    void pack() {
        Block& block = blocks_.emplace_back();
        std::size_t planes = 0;
        for (std::size_t column = 0; column < columns; ++column) {
            std::uint32_t least = UINT32_MAX;
            std::uint32_t most = 0;
            for (const std::uint32_t value : open_[column]) {
                least = std::min(least, value);
                most = std::max(most, value);
            }
            block.least[column] = least;
            block.widths[column] =
                static_cast<std::uint8_t>((std::bit_width(most - least) + 7) / 8);
            planes += block.widths[column];
        }
        block.planes.reserve(planes);
        for (std::size_t column = 0; column < columns; ++column) {
            for (unsigned byte = 0; byte < block.widths[column]; ++byte) {
                Plane plane{};
                for (std::size_t place = 0; place < block_rows; ++place) {
                    plane[place] = static_cast<std::uint8_t>(
                        (open_[column][place] - block.least[column]) >> (8 * byte));
                }
                block.planes.push_back(plane);
            }
        }
    }

    std::deque<Block> blocks_;
    std::array<std::array<std::uint32_t, block_rows>, columns> open_{}; ///< The rows after those.
    std::size_t size_ = 0;
};

} // namespace oddcore
