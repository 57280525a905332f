#include "oddcore/lockstep/attowpu/held_cells.hpp"

#include "oddcore/support/error.hpp"

#include <fmt/format.h>

namespace oddcore::attowpu {

void HeldCells::observe(const Retire& record) {
    const auto hold = [&](std::size_t memory, std::uint64_t cell, std::uint64_t bytes) {
        constexpr std::uint8_t data_out = 0x02; // DO
        outputs_[memory] = {cell * bytes, (record.control & data_out) != 0 ? bytes : 0};
    };
    const std::uint32_t unit = record.unit();
    if (unit == attocode_unit) {
        hold(attocode_memory, record.reg0, 1);
    } else if (unit == memory_a_unit || unit == memory_b_unit) {
        // With a high half, the address is beyond any memory.
        hold(a_memory + unit - memory_a_unit, record.reg1 == 0 ? record.reg0 : UINT32_MAX,
             (record.control >> 6U) + 1U);
    } else if (unit == lcd_unit) {
        hold(lcd_memory, working_buffer(record.control) + record.reg0, 3);
    }
}

void HeldCells::require_free(std::size_t memory, std::uint64_t offset, std::uint32_t apc) const {
    constexpr std::uint64_t fetched_ahead = 2;
    if (memory == attocode_memory && (offset - apc) % max_attocode_bytes < fetched_ahead) {
        throw Error(fmt::format(
            "the RTL may have fetched the attoinstruction at 0x{:x} already, so it cannot change",
            offset));
    }
    if (const Cell& cell = outputs_.at(memory); offset - cell.offset < cell.bytes) {
        throw Error("the RTL has a copy of that cell while a unit outputs it, so it cannot change");
    }
}

} // namespace oddcore::attowpu
