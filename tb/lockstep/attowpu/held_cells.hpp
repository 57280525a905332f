#pragma once

#include "oddcore/isa/attowpu/retire.hpp"
#include "oddcore/isa/attowpu/settings.hpp"

#include <array>

namespace oddcore::attowpu {

/// Follows, from the records, which bytes of the outside memories the core has a copy of: those
/// that it fetches ahead, and the cell that each unit outputs. A write from outside would miss it.
class HeldCells {
public:
    /// For every record with a command.
    void observe(const Retire& record);

    /// Throws Error if the core holds this byte. `apc` is the next attoinstruction's address.
    void require_free(std::size_t memory, std::uint64_t offset, std::uint32_t apc) const;

private:
    struct Cell {
        std::uint64_t offset = 0;
        std::uint64_t bytes = 0;
    };

    std::array<Cell, lcd_memory + 1> outputs_; ///< By memory.
};

/// The first pixel of the buffer that the LCD's commands work on.
constexpr std::uint32_t working_buffer(std::uint8_t control) {
    constexpr std::uint8_t second_buffer = 0x0C; // BE and BM
    return (control & second_buffer) == second_buffer ? lcd_pixels : 0;
}

} // namespace oddcore::attowpu
