#pragma once

#include "oddcore/systemc/attowpu/built_in_units.hpp"
#include "oddcore/systemc/memory.hpp"

namespace oddcore::attowpu {

/// The three RAMs and the units' cells, as the host sees them: bytes, by MemoryIndex.
class Memories {
public:
    /// Binds the RAMs to their units, and the attocode also to the port that fetches it.
    Memories(BuiltInUnits& units, MemoryPort& fetch);

    /// Clears the RAMs and loads the image.
    void load(const Image& image, const Config& config);

    const std::vector<MemoryShape>& shapes() const { return shapes_; }
    std::uint64_t size(std::size_t index) const;

    /// These throw Error unless all the bytes lie within the memory.
    void read(std::size_t index, std::uint64_t offset, std::span<std::uint8_t> bytes);
    void write(std::size_t index, std::uint64_t offset, ByteSpan bytes);

private:
    static constexpr std::size_t ram_count = 3;

    std::span<std::uint32_t> cells(std::size_t index);
    std::uint64_t used_end(std::size_t ram) const;

    BuiltInUnits& units_;
    /// These take no time, since a stall is no attocycle.
    std::array<Memory, ram_count> rams_{{{"attocode_ram", sc_core::SC_ZERO_TIME},
                                         {"ram_a", sc_core::SC_ZERO_TIME},
                                         {"ram_b", sc_core::SC_ZERO_TIME}}};
    std::array<MemoryPort*, ram_count> ports_;
    /// The host has written nothing at or above these addresses.
    std::array<std::uint64_t, ram_count> loaded_ends_{};
    std::vector<MemoryShape> shapes_;
};

} // namespace oddcore::attowpu
