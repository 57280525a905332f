#pragma once

#include "oddcore/isa/archive.hpp"
#include "oddcore/isa/attowpu/retire.hpp"

#include <cstdint>

namespace oddcore::attowpu {

/// The levels of a unit that drives nothing. The data bus is a wired AND.
inline constexpr std::uint32_t released = UINT32_MAX;

inline constexpr std::uint64_t never = UINT64_MAX;

/// The levels that put `value` on the low `bits` wires and leave the others alone.
constexpr std::uint32_t on_low_wires(std::uint32_t value, unsigned bits) {
    return static_cast<std::uint32_t>(value | UINT64_MAX << bits);
}

/// `value` where the mask is 1, and `rest` where it is 0.
constexpr std::uint32_t through_mask(std::uint32_t value, std::uint32_t mask, std::uint32_t rest) {
    return (value & mask) | (rest & ~mask);
}

/// The number whose bytes `byte_at` gives, the most significant first.
template <class ByteAt>
std::uint32_t join_bytes(unsigned count, ByteAt byte_at) {
    std::uint32_t value = 0;
    for (unsigned i = 0; i < count; ++i) {
        value = value << 8U | byte_at(i);
    }
    return value;
}

struct Command {
    std::uint8_t code = 0;
    std::uint32_t data = 0;
    std::uint64_t attocycle = 0; ///< Counted from 1.
};

/// A memory behind a unit. Outside it, reads give 0 and writes are dropped.
class ByteStore {
public:
    virtual ~ByteStore() = default;

    virtual std::uint8_t read(std::uint64_t address) = 0;
    /// Up to four bytes as one number, the most significant first.
    virtual std::uint32_t read_cell(std::uint64_t address, unsigned bytes) {
        return join_bytes(bytes, [&](unsigned i) { return read(address + i); });
    }
    /// False if the byte was dropped.
    virtual bool write(std::uint64_t address, std::uint8_t byte) = 0;
};

} // namespace oddcore::attowpu
