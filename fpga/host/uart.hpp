#pragma once

#include "oddcore/isa/image.hpp"

#include <deque>

// The host's end of a simulated serial line, as 8N1. A bit need not last a whole number of clocks.

namespace oddcore::board {

struct LineRate {
    std::uint64_t clock_hz;
    std::uint64_t baud;
};

class UartSender {
public:
    void send(ByteSpan bytes) { waiting_.insert(waiting_.end(), bytes.begin(), bytes.end()); }
    std::size_t bytes_left() const { return waiting_.size(); }

    /// The line's level during the next clock.
    std::uint8_t tick(const LineRate& rate) {
        if (waiting_.empty()) {
            return 1;
        }
        const unsigned bits = 1U << stop_bit | unsigned{waiting_.front()} << 1U;
        const auto level = static_cast<std::uint8_t>(bits >> bit_ & 1U);
        phase_ += rate.baud;
        if (phase_ >= rate.clock_hz) {
            phase_ -= rate.clock_hz;
            if (++bit_ > stop_bit) {
                bit_ = 0;
                waiting_.pop_front();
            }
        }
        return level;
    }

private:
    static constexpr unsigned stop_bit = 9;

    std::deque<std::uint8_t> waiting_;
    unsigned bit_ = 0;
    std::uint64_t phase_ = 0;
};

class UartReceiver {
public:
    /// Takes the line's level during one clock. Returns a byte in the middle of its stop bit.
    std::optional<std::uint8_t> tick(const LineRate& rate, unsigned level) {
        if (!busy_) {
            busy_ = level == 0;
            phase_ = rate.clock_hz / 2;
            sampled_ = bits_ = 0;
            return std::nullopt;
        }
        phase_ += rate.baud;
        if (phase_ < rate.clock_hz) {
            return std::nullopt;
        }
        phase_ -= rate.clock_hz;
        bits_ |= level << sampled_;
        busy_ = ++sampled_ < frame_bits;
        return !busy_ && level != 0 ? std::optional(static_cast<std::uint8_t>(bits_ >> 1U))
                                    : std::nullopt;
    }

private:
    static constexpr unsigned frame_bits = 10;

    bool busy_ = false;
    unsigned sampled_ = 0;
    unsigned bits_ = 0;
    std::uint64_t phase_ = 0;
};

} // namespace oddcore::board
