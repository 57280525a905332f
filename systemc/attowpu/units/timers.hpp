#pragma once

#include "oddcore/systemc/attowpu/command.hpp"

#include <array>

namespace oddcore::attowpu {

/// The four counters and the millisecond timer. They are brought up to date only when a command
/// arrives, by arithmetic.
class Timers {
public:
    explicit Timers(std::uint64_t clock_hz) : clock_hz_(clock_hz) {}

    void execute(const Command& command, Retire& record);
    std::uint32_t output() const;
    void archive(Archive& archive);
    /// Whether its state can be that after so many attocycles.
    bool fits(std::uint64_t attocycles) const { return counted_until_ <= attocycles; }

private:
    struct Timer {
        std::uint16_t value = 0;
        std::uint16_t fill = 0;
        std::uint16_t overflows = 0;
        bool running = false;

        void count(std::uint64_t attocycles);
    };

    void command_timer(const Command& command, Retire& record);
    void capture(std::uint32_t value, bool word_mode);

    std::uint64_t clock_hz_;
    std::array<Timer, 4> timers_{};
    std::uint64_t counted_until_ = 0;
    std::uint32_t value_ = 0;
    bool drives_ = false;
    bool word_mode_ = false;
};

} // namespace oddcore::attowpu
