#pragma once

#include "oddcore/systemc/engine.hpp"

#include <limits>

namespace oddcore::panel {

inline constexpr double full_speed = std::numeric_limits<double>::infinity();

/// How a machine's progress is timed. A speed is so many ticks a second.
struct Pace {
    std::string_view ticks = "steps";
    double slow = 2;
    std::optional<double> real; ///< If the machine has a speed of its own.
    double usual = full_speed;

    std::uint64_t (*ticks_done)(Engine& engine) = [](Engine& engine) {
        return engine.progress().steps;
    };
    /// About the most that a step takes.
    double ticks_in_step = 1;
};

} // namespace oddcore::panel
