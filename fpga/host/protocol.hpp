#pragma once

#include "oddcore/isa/image.hpp"

#include <array>

// The frames and the pages that all boards have. See docs/fpga-protocol.md.

namespace oddcore::board {

inline constexpr std::uint8_t protocol_version = 1;
inline constexpr std::size_t page_bytes = 65536;
inline constexpr std::size_t most_frame_data = 256;
inline constexpr std::size_t tag_bytes = 2;
inline constexpr unsigned channel_count = 8;
/// No request keeps a board busy for longer.
inline constexpr std::uint64_t most_request_clocks = 65536 + 16400 + 20;

enum class Command : std::uint8_t { read = 1, write, clear };

struct Location {
    unsigned page = 0;
    std::size_t offset = 0;

    Location operator+(std::size_t bytes) const { return {page, offset + bytes}; }
};

inline constexpr Location identity_address{0x00, 0x00};
inline constexpr Location status_address{0x00, 0x08};
inline constexpr Location limit_address{0x01, 0x00};
inline constexpr Location control_address{0x01, 0x04};
inline constexpr Location ended_address{0x01, 0x05};
inline constexpr Location host_pointers_address{0x01, 0x08};
inline constexpr Location settings_address{0x02, 0x00};
inline constexpr Location registers_address{0x03, 0x00};
inline constexpr unsigned first_ring_page = 0x10;

inline constexpr std::uint8_t control_reset = 1;
inline constexpr std::uint8_t control_run = 2;
inline constexpr std::uint8_t control_limited = 4;

struct Identity {
    static constexpr std::size_t bytes = 8;

    std::uint8_t version;
    std::uint8_t machine;
    std::uint32_t profile_id;

    static Identity from(ByteSpan page);
};

enum class RunState : std::uint8_t { reset, running, paused, at_limit, halted, faulted };

struct Status {
    static constexpr std::size_t bytes = 16;

    std::uint32_t steps;
    RunState state;
    std::uint8_t fault;
    std::uint8_t waiting;
    std::array<std::uint8_t, channel_count> pointers;

    static Status from(ByteSpan page);
};

/// Numbers are little-endian.
std::uint64_t number_at(ByteSpan bytes, std::size_t offset, std::size_t size);
void append_number(Bytes& bytes, std::uint64_t value, std::size_t size);

/// A request up to its tag.
Bytes request_header(Command command, Location place, std::size_t size);

/// The bytes on the line: with the CRC, stuffed, and between flags.
Bytes framed(Bytes contents);

class FrameReader {
public:
    /// The contents, if this byte closes a frame whose CRC is right.
    std::optional<Bytes> take(std::uint8_t byte);

private:
    Bytes contents_;
    bool escaped_ = false;
};

} // namespace oddcore::board
