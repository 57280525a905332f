#include "oddcore/tb/lockstep/pin_memories.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore {

void PinMemories::load(const Image& image, std::vector<MemoryShape> shapes) {
    shapes_ = std::move(shapes);
    contents_.clear();
    writes_.clear();
    for (const MemoryShape& shape : shapes_) {
        std::ranges::copy(image.flatten(shape),
                          contents_.emplace_back(shape.words * shape.word_bytes()).span().begin());
    }
}

std::optional<std::uint64_t> PinMemories::serve(const MemoryRequest& request) {
    if (request.memory >= shapes_.size() || request.address >= shapes_[request.memory].words) {
        harness_.complain(
            fmt::format("the RTL accessed {}, which is outside that memory", place_of(request)));
        return std::nullopt;
    }
    const std::size_t size = shapes_[request.memory].word_bytes();
    const std::span bytes = contents_[request.memory].span().subspan(request.address * size, size);
    if (request.write) {
        for (std::size_t i = 0; i < size; ++i) {
            bytes[i] = static_cast<std::uint8_t>(request.data >> (8 * (size - 1 - i)));
        }
        writes_.push_back(request);
        return std::nullopt;
    }
    std::uint64_t word = 0;
    for (const std::uint8_t byte : bytes) {
        word = word << 8U | byte;
    }
    return word;
}

void PinMemories::compare_writes(std::span<MemoryRequest> reported) {
    std::ranges::sort(reported);
    std::ranges::sort(writes_);
    const auto [first_reported, first_done] = std::ranges::mismatch(reported, writes_);
    if (first_reported != reported.end() || first_done != writes_.end()) {
        const auto describe = [&](auto first, auto last) {
            std::vector<std::string> items;
            for (; first != last; ++first) {
                items.push_back(fmt::format("{}={:02x}", place_of(*first), first->data));
            }
            return items;
        };
        harness_.complain_of_pins(describe(first_reported, reported.end()),
                                  describe(first_done, writes_.end()));
    }
    writes_.clear();
}

std::string PinMemories::place_of(const MemoryRequest& request) const {
    return fmt::format("{}[0x{:x}]",
                       request.memory < shapes_.size() ? shapes_[request.memory].name : "?",
                       request.address);
}

} // namespace oddcore
