#include "oddcore/isa/image.hpp"

#include "oddcore/support/error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore {

Bytes MemoryShape::pack(std::span<const std::uint32_t> cells) const {
    Bytes bytes;
    for (const std::uint64_t cell : cells) {
        for (std::size_t left = word_bytes(); left > 0; --left) {
            bytes.push_back(static_cast<std::uint8_t>(cell >> (8 * (left - 1))));
        }
    }
    return bytes;
}

Bytes Image::flatten(const MemoryShape& memory) const {
    Bytes contents;
    for (const Segment& segment : segments) {
        if (segment.memory == memory.name) {
            const std::size_t start = segment.origin * memory.word_bytes();
            contents.resize(std::max(contents.size(), start + segment.bytes.size()));
            std::ranges::copy(segment.bytes, std::span(contents).subspan(start).begin());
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
