#include "oddcore/systemc/attowpu/memories.hpp"

#include "oddcore/systemc/edits.hpp"

namespace oddcore::attowpu {
namespace {

/// Calls `visit` with each byte, its cell, and its distance in bits from the cell's low end.
template <class Byte, class Visit>
void visit_cell_bytes(std::span<std::uint32_t> cells, std::size_t cell_bytes, std::uint64_t offset,
                      std::span<Byte> bytes, Visit visit) {
    std::size_t cell = offset / cell_bytes;
    std::size_t left = cell_bytes - offset % cell_bytes;
    for (Byte& byte : bytes) {
        visit(byte, cells[cell], 8 * --left);
        if (left == 0) {
            left = cell_bytes;
            ++cell;
        }
    }
}

} // namespace

Memories::Memories(BuiltInUnits& units, MemoryPort& fetch)
    : units_(units), ports_{&units.attocode.memory, &units.memory_a.memory,
                            &units.memory_b.memory} {
    fetch.socket.bind(rams_[attocode_memory].socket);
    for (std::size_t i = 0; i < ram_count; ++i) {
        ports_[i]->socket.bind(rams_[i].socket);
    }
}

void Memories::load(const Image& image, const Config& config) {
    shapes_ = memories(config);
    for (std::size_t i = 0; i < ram_count; ++i) {
        const Bytes contents = image.flatten(shapes_[i]);
        rams_[i].clear(shapes_[i].words);
        ports_[i]->debug_write(0, contents);
        loaded_ends_[i] = contents.size();
    }
}

std::uint64_t Memories::size(std::size_t index) const {
    const MemoryShape& shape = shapes_.at(index);
    return shape.words * shape.word_bytes();
}

void Memories::read(std::size_t index, std::uint64_t offset, std::span<std::uint8_t> bytes) {
    require_within_memory(shapes_.at(index).name, size(index), offset, bytes.size());
    if (index >= ram_count) {
        visit_cell_bytes(cells(index), shapes_[index].word_bytes(), offset, bytes,
                         [](std::uint8_t& byte, std::uint32_t cell, std::size_t shift) {
                             byte = static_cast<std::uint8_t>(cell >> shift);
                         });
        return;
    }
    // Even reading a page that was never touched costs a fault, and most of them are such.
    const std::size_t used = std::clamp(used_end(index), offset, offset + bytes.size()) - offset;
    if (used != 0) {
        ports_[index]->debug_read(offset, bytes.first(used));
    }
    std::ranges::fill(bytes.subspan(used), std::uint8_t{0});
}

void Memories::write(std::size_t index, std::uint64_t offset, ByteSpan bytes) {
    require_within_memory(shapes_.at(index).name, size(index), offset, bytes.size());
    if (index >= ram_count) {
        visit_cell_bytes(cells(index), shapes_[index].word_bytes(), offset, bytes,
                         [](std::uint32_t byte, std::uint32_t& cell, std::size_t shift) {
                             cell = through_mask(byte << shift, 0xFFU << shift, cell);
                         });
        return;
    }
    ports_[index]->debug_write(offset, bytes);
    loaded_ends_[index] = std::max(loaded_ends_[index], offset + bytes.size());
}

std::span<std::uint32_t> Memories::cells(std::size_t index) {
    switch (index) {
    case register_memory: return units_.registers.logic().writable_cells();
    case queue_memory: return units_.queue.logic().writable_cells();
    case text_memory: return units_.text.logic().writable_cells();
    default: return units_.lcd.logic().writable_cells();
    }
}

std::uint64_t Memories::used_end(std::size_t ram) const {
    const std::array written{units_.attocode.written_end(), units_.memory_a.written_end(),
                             units_.memory_b.written_end()};
    return std::max(written.at(ram), loaded_ends_.at(ram));
}

} // namespace oddcore::attowpu
