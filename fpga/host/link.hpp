#pragma once

#include "oddcore/board/protocol.hpp"
#include "oddcore/board/serial_port.hpp"
#include "oddcore/support/config.hpp"

namespace oddcore::board {

/// Requests to a board's monitor. Each is repeated until a sound reply comes. All throw Error if
/// none has come `timeout` after it was due.
class Link {
public:
    Link(const std::string& device, const Config& config, Seconds timeout);

    const std::string& name() const { return port_.name(); }

    /// Of any length. Up to most_frame_data bytes move as one.
    Bytes read(Location place, std::size_t size);
    void write(Location place, ByteSpan bytes);
    void write_byte(Location place, std::uint8_t byte) { write(place, {&byte, 1}); }

    /// Zeroes all memories.
    void clear();

private:
    using Clock = std::chrono::steady_clock;
    /// When each attempt at one request was sent, by its tag.
    using Attempts = std::map<std::uint64_t, Clock::time_point>;

    Bytes request(const Bytes& header, ByteSpan data, std::size_t reply_size, std::uint64_t work);
    std::optional<Bytes> await_reply(const Attempts& attempts, std::size_t size, Seconds patience);
    [[noreturn]] void give_up(std::size_t attempts) const;

    SerialPort port_;
    FrameReader reader_;
    Seconds timeout_;
    std::uint64_t clocks_per_byte_;
    /// How long a clock of the board seems to last. A simulated one is far slower than it says.
    Seconds pace_;
    unsigned tag_count_;
    bool has_answered_ = false;
    bool heard_bytes_ = false; ///< During this request.
};

} // namespace oddcore::board
