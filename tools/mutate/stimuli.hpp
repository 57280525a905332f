#pragma once

#include "oddcore/random/bench.hpp"
#include "oddcore/random/limits.hpp"
#include "oddcore/tools/cli/options.hpp"
#include "oddcore/tools/mutate/outcome.hpp"

// The programs that mutants are run against.

namespace oddcore::mutate {

struct Stimulus {
    std::string name;
    Runnable runnable;
};

/// The programs of one stage.
struct Stimuli {
    std::string title;
    Fate fate; ///< Of a mutant that they catch.
    std::vector<Stimulus> programs;
};

enum class Extent {
    first_runs, ///< One of each program, with wait states.
    all_runs,
};

/// The runs that the YAML files of the machine's firmware list, cut short after `most_steps`.
Stimuli firmware_runs(const UserCore& core, std::uint64_t most_steps, Extent extent);

/// Those that `oddcore fuzz` numbers from `first` to `last`.
Stimuli random_programs(const Machine& machine, std::uint64_t seed, std::uint64_t first,
                        std::uint64_t last, const Limits& limits);

/// Those that --run names. No output may then replace any file that was read.
Stimuli named_programs(const cli::Options& options, std::uint64_t most_steps, OutputFiles& outputs);

} // namespace oddcore::mutate
