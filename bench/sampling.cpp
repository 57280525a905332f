#include "sampling.hpp"

#include "oddcore/support/error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::bench {
namespace {

/// From a little before the first place where it differs from the other.
std::string difference_in(const std::string& outcome, const std::string& other) {
    constexpr std::ptrdiff_t context = 30;
    const std::ptrdiff_t place = std::ranges::mismatch(outcome, other).in1 - outcome.begin();
    std::string part = outcome.substr(std::max(place, context) - context, 2 * context);
    std::ranges::replace(part, '\n', ' ');
    return in_quotes(part);
}

} // namespace

SizedSide::SizedSide(Side side, const Options& options)
    : side_(std::move(side)), start_up_(side_(0).seconds), size_(options.steps) {
    if (size_ != 0) {
        return;
    }
    // The first run may have compiled something, or read it from the disk.
    start_up_ = std::min(start_up_, side_(0).seconds);
    const double wanted = std::max(options.seconds, start_up_);
    // A peer that ignores its size would never take long enough.
    constexpr double largest = 1e12;
    double size = 1000;
    for (bool measurable = false; !measurable;) {
        const double seconds = run(static_cast<std::uint64_t>(size)).seconds;
        measurable = seconds > std::max(wanted / 8, start_up_ / 2);
        size = std::clamp(size * std::min(wanted / seconds, 100.0), 10.0, largest);
        if (size == largest) {
            throw Error(fmt::format("a side takes no time, even for {:g} steps", size / 100));
        }
    }
    size_ = static_cast<std::uint64_t>(size);
}

Sample SizedSide::run(std::uint64_t size) const {
    Sample sample = side_(size);
    // Noise can make a short run quicker than the start-up was.
    sample.seconds = std::max(sample.seconds - start_up_, sample.seconds / 20);
    return sample;
}

std::vector<SamplePair> interleave(const std::function<Sample()>& ours,
                                   const std::function<Sample()>& theirs, unsigned repetitions) {
    std::vector<SamplePair> pairs(repetitions);
    for (unsigned i = 0; i < repetitions; ++i) {
        for (const bool our_turn : {i % 2 == 0, i % 2 != 0}) {
            (our_turn ? pairs[i].ours : pairs[i].theirs) = our_turn ? ours() : theirs();
        }
    }
    return pairs;
}

std::vector<SamplePair> race(const Side& ours, const Side& theirs, const Options& options) {
    const SizedSide our_side(ours, options);
    const SizedSide their_side(theirs, options);
    const Sample expected = ours(their_side.size());
    const auto run_ours = [&] {
        Sample sample = our_side.run();
        std::string().swap(sample.outcome); // see Finished::peak_bytes
        return sample;
    };
    const auto run_theirs = [&] {
        Sample sample = their_side.run();
        if (sample.steps != 0 && sample.steps != expected.steps) {
            throw Error(fmt::format("the sides did different work: {} steps here, and {} there",
                                    expected.steps, sample.steps));
        }
        if (sample.outcome != expected.outcome) {
            throw Error(fmt::format("the sides did different work: {} here, and {} there",
                                    difference_in(expected.outcome, sample.outcome),
                                    difference_in(sample.outcome, expected.outcome)));
        }
        return Sample{sample.seconds, sample.peak_bytes, expected.steps};
    };
    return interleave(run_ours, run_theirs, options.repetitions);
}

} // namespace oddcore::bench
