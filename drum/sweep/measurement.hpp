#pragma once

#include "oddcore/run/run.hpp"

namespace oddcore::drum {

/// One run's figures. It is plain data, so that it can pass between processes.
struct Measurement {
    std::size_t run = 0;
    Stop stop = Stop::halt;
    std::uint64_t steps = 0;
    std::uint64_t word_times = 0;
    std::uint64_t drum_wait = 0;
    std::uint64_t device_wait = 0;
    double seconds = 0;
    double working_seconds = 0; ///< Without the waits for devices.
    bool wanted_standard_input = false;

    double steps_per_second() const {
        return steps == 0 ? 0 : static_cast<double>(steps) / working_seconds;
    }
};

} // namespace oddcore::drum
