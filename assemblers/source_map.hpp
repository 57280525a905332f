#pragma once

#include "oddcore/assemblers/packed_rows.hpp"
#include "oddcore/assemblers/sources.hpp"

#include <cstdint>
#include <optional>

namespace oddcore {

/// The words that one statement put into one memory.
struct Placement {
    Span span;
    std::uint32_t address = 0;
    std::uint32_t words = 0;
    std::uint32_t memory = 0; ///< An index into the machine's memories.
};

/// A sequence of placements, at a few bytes each.
class Placements {
public:
    struct Iterator {
        const Placements* placements;
        std::size_t index;

        Placement operator*() const { return (*placements)[index]; }
        void operator++() { ++index; }
        bool operator==(const Iterator&) const = default;
    };

    void push_back(const Placement& placement) {
        const Span& span = placement.span;
        rows_.push_back({span.offset, span.length, span.origin, placement.address, placement.words,
                         placement.memory});
    }

    Placement operator[](std::size_t index) const {
        const auto [offset, length, origin, address, words, memory] = rows_[index];
        return {{offset, length, origin}, address, words, memory};
    }

    std::size_t size() const { return rows_.size(); }
    Iterator begin() const { return {this, 0}; }
    Iterator end() const { return {this, size()}; }

private:
    PackedRows<6> rows_;
};

/// Leads from an address back to the statement that filled it.
class SourceMap {
public:
    void add(std::size_t memory, std::size_t address, std::size_t words, Span span);

    /// In the order of assembly.
    const Placements& placements() const { return placements_; }

    /// The last statement that wrote there. This searches, which is fast enough for reports.
    std::optional<Span> find(std::size_t memory, std::uint64_t address) const;

private:
    Placements placements_;
};

} // namespace oddcore
