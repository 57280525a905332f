#pragma once

#include "oddcore/drum/optimize/search.hpp"
#include "oddcore/drum/workload.hpp"

namespace oddcore::drum::optimize {

struct Times {
    std::uint64_t word_times = 0;
    std::uint64_t without_device_waits = 0;

    static Times of(const RunResult& result);
};

/// What came of optimizing, for people and for programs.
struct Outcome {
    const Workload& subject;
    const Cells& cells;
    const Freedom& freedom;
    const Usage& usage;
    const Places& places;
    Times before, after, bound;
    std::uint64_t seed = 0;
    std::size_t checked_inputs = 0;

    std::string summary() const;
    std::string listing() const;
    std::string json() const;
};

} // namespace oddcore::drum::optimize
