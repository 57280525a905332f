#pragma once

#include "oddcore/isa/km/settings.hpp"
#include "oddcore/isa/record.hpp"

#include <cstdint>

namespace oddcore::km {

enum class FaultCode : std::uint8_t {
    none,
    unknown_opcode,
    bad_register,
    division_by_zero,
    outside_code,
    outside_data,
    outside_stack,
    no_number,
};

enum class Io : std::uint8_t { none, sent, consumed };

/// The flags. All are clear at reset, and CMP sets exactly one.
inline constexpr std::uint8_t flag_equal = 1;
inline constexpr std::uint8_t flag_less = 2;
inline constexpr std::uint8_t flag_greater = 4;

/// What the RTL's retire port reports, member for port. See docs/km-rtl.md.
struct Retire {
    std::uint64_t insn = 0;
    std::uint32_t ip = 0;
    std::uint32_t next_ip = 0;
    std::uint32_t rd_value = 0;
    std::uint32_t sp = 0;
    std::uint32_t fault_addr = 0;
    std::uint32_t mem_addr = 0;
    std::uint32_t mem_value = 0;
    std::uint32_t mem_size = 0;
    Space mem_segment = Space::code;
    std::uint8_t rd = 0;
    std::uint8_t flags = 0;
    Io io = Io::none;
    std::uint8_t io_byte = 0;
    std::uint8_t halt = 0;
    FaultCode fault = FaultCode::none;
    std::uint8_t last = 0;

    bool operator==(const Retire&) const = default;
};

static_assert(RetireRecord<Retire>);

RecordLayout record_layout();

/// For a record with a fault. `previous_ip` is the address of the step before it.
Fault describe_fault(const Retire& record, std::uint32_t previous_ip);

} // namespace oddcore::km
