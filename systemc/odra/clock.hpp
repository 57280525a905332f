#pragma once

#include "oddcore/isa/odra/word.hpp"

#include <systemc>

namespace oddcore::odra {

/// Converts between the machine's count of word times and the kernel's time. The kernel's cannot
/// be set, so the two differ by whole revolutions, which keeps the drum's angle the same in both.
class Clock {
public:
    /// Has the machine's time `count` fall within the kernel's next revolution.
    void set(const sc_core::sc_time& word_time, std::uint64_t count);

    sc_core::sc_time word_time() const { return duration(1); }
    sc_core::sc_time duration(std::uint64_t word_times) const {
        return sc_core::sc_time::from_value(word_times * word_time_);
    }

    /// These are for times from that of set() on.
    sc_core::sc_time time_of(std::uint64_t count) const { return duration(count + offset_); }
    std::uint64_t count_at(const sc_core::sc_time& time) const {
        return time.value() / word_time_ - offset_;
    }
    std::uint64_t first_count_from(const sc_core::sc_time& time) const {
        return (time.value() + word_time_ - 1) / word_time_ - offset_;
    }

    /// From this count on, the kernel's time is about to overflow.
    std::uint64_t end() const { return end_; }

private:
    sc_dt::uint64 word_time_ = 1; ///< In the kernel's units.
    std::uint64_t offset_ = 0;    ///< The kernel's count less the machine's, modulo 2^64.
    std::uint64_t end_ = 0;
};

} // namespace oddcore::odra
