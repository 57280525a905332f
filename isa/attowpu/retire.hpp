#pragma once

#include "oddcore/isa/attowpu/units.hpp"
#include "oddcore/isa/record.hpp"

#include <cstdint>

namespace oddcore::attowpu {

enum class QueueStep : std::uint8_t { none, stepped, stored };

/// One attocycle, as the RTL's retire port reports it, member for port. See docs/attowpu-rtl.md.
struct Retire {
    std::uint64_t bus = 0;
    std::uint32_t address = 0;
    std::uint32_t next_address = 0;
    std::uint32_t data = 0;
    std::uint32_t reg0 = 0;
    std::uint32_t reg1 = 0;
    std::uint32_t reg2 = 0;
    std::uint32_t write_address = 0;
    std::uint32_t write_value = 0;
    std::uint32_t queue_value = 0;
    std::uint32_t queue_address = 0;
    std::uint16_t write_size = 0;
    std::uint8_t insn = 0;
    std::uint8_t halt = 0;
    std::uint8_t command = 0;
    std::uint8_t control = 0;
    std::uint8_t clear = 0;
    QueueStep queue_step = QueueStep::none;

    std::uint32_t unit() const { return address_bus.read(bus); }

    /// Reports a command's write to its unit's memory.
    void note_write(std::uint32_t cell, std::uint32_t value, std::uint16_t size) {
        write_address = cell;
        write_value = value;
        write_size = size;
    }

    bool operator==(const Retire&) const = default;
};

static_assert(RetireRecord<Retire>);

/// QR in SmallQueue's control register.
inline constexpr std::uint8_t queue_runs = 0x80;

RecordLayout record_layout();

} // namespace oddcore::attowpu
