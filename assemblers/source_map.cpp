#include "oddcore/assemblers/source_map.hpp"

namespace oddcore {

void SourceMap::add(std::size_t memory, std::size_t address, std::size_t words, Span span) {
    placements_.push_back({span, static_cast<std::uint32_t>(address),
                           static_cast<std::uint32_t>(words), static_cast<std::uint32_t>(memory)});
}

std::optional<Span> SourceMap::find(std::size_t memory, std::uint64_t address) const {
    for (std::size_t index = placements_.size(); index > 0; --index) {
        const Placement placement = placements_[index - 1];
        if (placement.memory == memory && address - placement.address < placement.words) {
            return placement.span;
        }
    }
    return std::nullopt;
}

} // namespace oddcore
