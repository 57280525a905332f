#pragma once

#include "oddcore/systemc/attowpu/command.hpp"

namespace oddcore::attowpu {

/// Memory controller A or B: big-endian cells of 1 to 4 bytes.
class MemoryController {
public:
    MemoryController(ByteStore& memory, std::uint64_t size, bool writable)
        : memory_(memory), size_(size), writable_(writable) {}

    void execute(const Command& command, Retire& record);
    std::uint32_t output() const;
    void archive(Archive& archive);

private:
    enum Output : std::uint8_t {
        nothing = 0,
        low_address = 1,
        cell = 2,
        high_address = 4,
        capacity = 8,
        cell_size = 16,
    };

    /// How many of the bytes of the addressed cell lie inside the memory.
    unsigned bytes_inside() const;
    void write(std::uint32_t data, Retire& record);

    ByteStore& memory_;
    std::uint64_t size_;
    bool writable_;
    std::uint64_t address_ = 0;
    unsigned cell_bytes_ = 4;
    Output output_ = nothing;
};

} // namespace oddcore::attowpu
