#pragma once

#include "oddcore/isa/odra/word.hpp"
#include "oddcore/isa/record.hpp"

#include <cstdint>

namespace oddcore::odra {

inline constexpr std::uint8_t flag_u = 1;
inline constexpr std::uint8_t flag_z = 2;
inline constexpr std::uint8_t flag_v = 4;
inline constexpr std::uint8_t flag_omega = 8;

enum class Write : std::uint8_t { none, done, ignored };
enum class StopCode : std::uint8_t {
    none,
    halt,
    division_by_zero,
    float_overflow,
    nothing_to_read
};

/// An address, or `memory_words` plus the number of a word on the hidden tracks.
using Place = std::uint16_t;

/// What the RTL's retire port reports, member for port. See docs/odra-rtl.md.
struct Retire {
    std::uint64_t time = 0;
    Word insn = 0;
    Word a = 0;
    Word m = 0;
    Word write_value = 0;
    std::uint32_t find_instruction = 0;
    std::uint32_t find_operand = 0;
    Address address = 0;
    Address next = 0;
    std::uint16_t b = 0;
    Place write_address = 0;
    std::uint8_t exponent = 0;
    std::uint8_t flags = 0;
    Write write = Write::none;
    std::uint8_t io = 0;
    std::uint8_t io_value = 0;
    std::uint8_t through_r = 0;
    StopCode stop = StopCode::none;
    std::uint8_t last = 0;

    bool operator==(const Retire&) const = default;
};

static_assert(RetireRecord<Retire>);

/// The bits of Retire::through_r.
inline constexpr std::uint8_t came_from_r = 1;
inline constexpr std::uint8_t went_to_r = 2;

RecordLayout record_layout();

/// For a record whose stop is not a halt.
Fault describe_fault(const Retire& record);

} // namespace oddcore::odra
