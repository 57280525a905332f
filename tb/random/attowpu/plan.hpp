#pragma once

#include "oddcore/random/attowpu/operation.hpp"
#include "oddcore/random/limits.hpp"

#include <array>

namespace oddcore::attowpu {

enum class Ending : std::uint8_t { halt, restart, loop, past_the_end, far_jump, wrap };

/// What is settled before a program is written: where it lies, and the machine that it runs on.
struct Plan {
    explicit Plan(Random& random);
    Plan(Random& random, const Limits& limits);

    /// Adds the settings and files, with some that the program need not know of.
    void configure(Trial& trial, Random& random) const;
    bool favours(unsigned unit) const;
    bool allows(Operation operation) const { return !excluded.contains(operation.index()); }

    /// A long program that leaves the timers running, so that their overflow counts grow large.
    bool marathon;
    std::uint32_t length;
    std::uint32_t origin;
    std::uint32_t attocode_bytes = 0;
    std::array<std::uint32_t, 2> memory_bytes; ///< A and B.
    std::array<unsigned, 3> favourite_units{};
    Ending ending;
    std::set<std::size_t> excluded;
    bool shows_results = false;
    /// The attocode memory is pinned, and too small to let the last episode run over.
    bool is_cramped = false;

private:
    void fit_memories(const Limits& limits);
    void fit_ending();

    bool may_load_b_ = true; ///< No pinned file is there already.
};

/// The last bytes of the attocode memory, which no program reaches.
inline constexpr std::uint32_t spare_attocode_bytes = 64;

} // namespace oddcore::attowpu
