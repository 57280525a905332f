#pragma once

#include "oddcore/assemblers/sources.hpp"

#include <cstdint>
#include <deque>
#include <optional>

namespace oddcore {

/// The words that one statement put into one memory.
struct Placement {
    Span span;
    std::uint32_t address = 0;
    std::uint32_t words : 28 = 0;
    std::uint32_t memory : 4 = 0; ///< An index into the machine's memories.
};

/// Leads from an address back to the statement that filled it.
class SourceMap {
public:
    void add(std::size_t memory, std::size_t address, std::size_t words, Span span);

    /// In the order of assembly.
    const std::deque<Placement>& placements() const { return placements_; }

    /// The last statement that wrote there. This searches, which is fast enough for reports.
    std::optional<Span> find(std::size_t memory, std::uint64_t address) const;

private:
    std::deque<Placement> placements_;
};

} // namespace oddcore
