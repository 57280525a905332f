#pragma once

#include "oddcore/isa/attowpu/settings.hpp"
#include "oddcore/systemc/attowpu/command.hpp"

#include <vector>

namespace oddcore::attowpu {

/// The text display and the LCD. They share their first ten commands, and differ in the number
/// and width of their cells, and in that the LCD has a second buffer.
class Display {
public:
    static Display text() { return {text_cells, 1, 8, 8}; }
    static Display lcd() { return {lcd_pixels, 2, 16, 24}; }

    void execute(const Command& command, Retire& record);
    std::uint32_t output() const;
    void archive(Archive& archive);

    /// Of all buffers, one after the other.
    std::span<const std::uint32_t> cells() const { return cells_; }
    /// These are saved as a memory, not by archive().
    std::span<std::uint32_t> writable_cells() { return cells_; }
    std::uint32_t shown_buffer() const { return double_buffered_ && !swapped_ ? 1 : 0; }

private:
    enum Output : std::uint8_t { nothing = 0, address = 1, cell = 2 };

    Display(std::uint32_t size, std::size_t buffers, unsigned address_bits, unsigned cell_bits)
        : size_(size), address_bits_(address_bits), cell_bits_(cell_bits), cells_(size * buffers) {}

    void choose_buffers(std::uint8_t code);
    std::uint32_t write_buffer_start() const { return double_buffered_ && swapped_ ? size_ : 0; }

    std::uint32_t size_;
    unsigned address_bits_;
    unsigned cell_bits_;
    std::vector<std::uint32_t> cells_;
    std::uint32_t address_ = 0;
    Output output_ = nothing;
    bool double_buffered_ = false;
    bool swapped_ = false;
};

} // namespace oddcore::attowpu
