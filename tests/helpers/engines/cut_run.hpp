#pragma once

#include "oddcore/random/bench.hpp"

namespace oddcore::test {

/// All that an engine shows at a pause. Long things are there as hashes.
struct Sighting {
    Pause pause = Pause::budget;
    std::uint64_t steps = 0;
    std::size_t input_position = 0;
    std::string output;
    std::string state;
    std::string fault;
    std::size_t records = 0;
    std::size_t memories = 0;

    bool operator==(const Sighting&) const = default;
};

std::ostream& operator<<(std::ostream& stream, const Sighting& sighting);

/// How to cut a run into pieces. The same cuts fall at the same steps on every engine.
struct Cuts {
    std::uint64_t seed = 1;
    std::uint64_t most_steps = 1'000'000;
    /// Whether some pieces are limited by records too, and so may end inside a step.
    bool inside_steps = false;
    /// Called at each cut that lies between two steps.
    std::function<void(Engine& engine, const InputLog& input)> at_cut;
};

/// Runs a program in pieces of random length, with records and without.
std::vector<Sighting> run_in_pieces(Engine& engine, const Runnable& runnable, const Cuts& cuts);

/// Fails the test at the first pause that differs.
void require_same(const std::vector<Sighting>& seen, const std::vector<Sighting>& expected);

} // namespace oddcore::test
