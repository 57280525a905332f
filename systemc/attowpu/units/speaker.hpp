#pragma once

#include "oddcore/systemc/attowpu/command.hpp"

namespace oddcore::attowpu {

/// A square wave of FRQ / 4 Hz.
class Speaker {
public:
    explicit Speaker(std::uint64_t clock_hz) : full_turn_(4 * clock_hz) {}

    void execute(const Command& command, Retire& record);
    static std::uint32_t output() { return released; }
    void archive(Archive& archive);
    /// Whether its state can be that after so many attocycles.
    bool fits(std::uint64_t attocycles) const { return changed_at_ <= attocycles; }

    std::uint16_t frequency() const { return frequency_; }
    /// After that many attocycles, which may not be fewer than at the last command.
    bool level(std::uint64_t attocycles) const { return phase(attocycles) >= full_turn_ / 2; }

private:
    std::uint64_t phase(std::uint64_t attocycles) const;

    std::uint64_t full_turn_;
    std::uint16_t frequency_ = 0;
    std::uint64_t changed_at_ = 0;
    std::uint64_t phase_at_change_ = 0;
};

} // namespace oddcore::attowpu
