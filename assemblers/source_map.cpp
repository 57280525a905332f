#include "oddcore/assemblers/source_map.hpp"

#include <algorithm>

namespace oddcore {

void SourceMap::add(std::size_t memory, std::size_t address, std::size_t words, Span span) {
    placements_.push_back({span, static_cast<std::uint32_t>(address),
                           static_cast<std::uint32_t>(words) & 0xFFFFFFFU,
                           static_cast<std::uint32_t>(memory) & 0xFU});
}

std::optional<Span> SourceMap::find(std::size_t memory, std::uint64_t address) const {
    const auto found =
        std::find_if(placements_.rbegin(), placements_.rend(), [&](const Placement& placement) {
            return placement.memory == memory && address - placement.address < placement.words;
        });
    return found == placements_.rend() ? std::nullopt : std::optional(found->span);
}

} // namespace oddcore
