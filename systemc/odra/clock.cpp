#include "oddcore/systemc/odra/clock.hpp"

namespace oddcore::odra {

void Clock::set(const sc_core::sc_time& word_time, std::uint64_t count) {
    constexpr sc_dt::uint64 latest_time = UINT64_MAX / 16 * 15; // any instruction fits in the rest
    word_time_ = word_time.value();
    offset_ = 0;
    const std::uint64_t earliest = first_count_from(sc_core::sc_time_stamp());
    const std::uint64_t kernel_count = earliest + (count - earliest) % track_words;
    offset_ = kernel_count - count;
    end_ = count + std::max<std::uint64_t>(latest_time / word_time_, kernel_count) - kernel_count;
}

} // namespace oddcore::odra
