#pragma once

#include <string_view>
#include <vector>

namespace oddcore::bench {

struct Edit {
    std::string_view original;
    std::string_view replacement;
};

/// A source of the repository. Firmware is edited to need no input and to start again at its end,
/// so that it runs for any number of steps.
struct Workload {
    std::string_view machine;
    std::string_view name;
    std::string_view source;
    std::vector<Edit> edits;
};

/// A KM program that reads how many rounds to do, and halts. So it needs no step limit.
struct CountedWorkload {
    Workload workload;
    unsigned steps_per_round; ///< Roughly.
};

struct MachineWorkloads {
    std::string_view image_extension;
    std::string_view tiny_program;
    Workload firmware;
};

extern const std::vector<MachineWorkloads> machine_workloads;
extern const std::vector<CountedWorkload> counted_workloads;
/// From the shortest waits for the drum to the longest.
extern const std::vector<Workload> drum_workloads;

} // namespace oddcore::bench
