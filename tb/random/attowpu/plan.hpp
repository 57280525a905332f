#pragma once

#include "oddcore/random/randomizer.hpp"

#include <array>

namespace oddcore::attowpu {

enum class Ending : std::uint8_t { halt, restart, loop, past_the_end, far_jump, wrap };

/// What is settled before a program is written: where it lies, and the machine that it runs on.
struct Plan {
    explicit Plan(Random& random);

    /// Adds the settings and files, with some that the program need not know of.
    void configure(Trial& trial, Random& random) const;
    bool favours(unsigned unit) const;

    /// A long program that leaves the timers running, so that their overflow counts grow large.
    bool marathon;
    std::uint32_t length;
    std::uint32_t origin;
    std::uint32_t attocode_bytes = 0;
    std::array<std::uint32_t, 2> memory_bytes; ///< A and B.
    std::array<unsigned, 3> favourite_units{};
    Ending ending;
};

/// The last bytes of the attocode memory, which no program reaches.
inline constexpr std::uint32_t spare_attocode_bytes = 64;

} // namespace oddcore::attowpu
