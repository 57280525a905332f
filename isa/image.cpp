#include "oddcore/isa/image.hpp"

#include "oddcore/support/error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore {

void MemoryShape::append(Bytes& bytes, std::uint64_t word) const {
    for (std::size_t left = word_bytes(); left > 0; --left) {
        bytes.push_back(static_cast<std::uint8_t>(word >> (8 * (left - 1))));
    }
}

Bytes MemoryShape::pack(std::span<const std::uint32_t> cells) const {
    Bytes bytes;
    for (const std::uint32_t cell : cells) {
        append(bytes, cell);
    }
    return bytes;
}

std::vector<std::uint64_t> MemoryShape::unpack(ByteSpan bytes) const {
    std::vector<std::uint64_t> cells(bytes.size() / word_bytes());
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        std::uint64_t& cell = cells[i / word_bytes()];
        cell = cell << 8U | bytes[i];
    }
    return cells;
}

Bytes Image::flatten(const MemoryShape& memory) const {
    Bytes contents;
    for (const Segment& segment : segments) {
        if (segment.memory == memory.name) {
            const std::size_t offset = segment.origin * memory.word_bytes();
            contents.resize(std::max(contents.size(), offset + segment.bytes.size()));
            std::ranges::copy(segment.bytes, std::span(contents).subspan(offset).begin());
        }
    }
    return contents;
}

void require_fit(const Image& image, std::span<const MemoryShape> memories,
                 std::string_view program) {
    for (const MemoryShape& memory : memories) {
        for (const Segment& segment : image.segments) {
            const std::uint64_t end = segment.origin + segment.bytes.size() / memory.word_bytes();
            if (segment.memory == memory.name && end > memory.words) {
                throw Error(fmt::format("{} needs {} {} of {} memory, but {} is {}", program, end,
                                        memory.word_bits == 8 ? "bytes" : "words", memory.name,
                                        memory.size_key.empty() ? "its size" : memory.size_key,
                                        memory.words));
            }
        }
    }
}

} // namespace oddcore
