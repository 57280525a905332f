#pragma once

#include "options.hpp"

#include <functional>
#include <vector>

namespace oddcore::bench {

struct Sample {
    double seconds = 0;
    double peak_bytes = 0;
    std::uint64_t steps = 0;    ///< 0 if the program does not tell.
    std::string outcome;        ///< Equal on both sides after the same work.
    double machine_seconds = 0; ///< Of the simulated machine, if it keeps time.
};

/// Runs a program for about `size` steps. With 0 it only starts and ends.
using Side = std::function<Sample(std::uint64_t size)>;

/// A side whose runs are sized to last a while, and timed without their start-up.
class SizedSide {
public:
    SizedSide(Side side, const Options& options);

    std::uint64_t size() const { return size_; }
    Sample run(std::uint64_t size) const;
    Sample run() const { return run(size_); }

private:
    Side side_;
    double start_up_ = 0;
    std::uint64_t size_ = 0;
};

struct SamplePair {
    Sample ours;
    Sample theirs;
};

/// Runs the two in turn, and changes which goes first, so that drift favours neither.
std::vector<SamplePair> interleave(const std::function<Sample()>& ours,
                                   const std::function<Sample()>& theirs, unsigned repetitions);

/// Sizes each side, since they may differ a thousandfold, and interleaves them. One more run of
/// ours, at their size, must end as all of theirs do. If not, this throws.
std::vector<SamplePair> race(const Side& ours, const Side& theirs, const Options& options);

} // namespace oddcore::bench
