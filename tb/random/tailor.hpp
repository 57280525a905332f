#pragma once

#include "oddcore/random/limits.hpp"

namespace oddcore {

/// A pipeline has begun this many steps more than it has finished, so a run that is cut short
/// ends as many before the first step that is not allowed.
inline constexpr std::uint64_t steps_ahead = 3;

/// An instruction or command, as a user chooses it.
struct NamedOperation {
    std::string name;
    std::vector<std::string> groups; ///< Names that stand for it and for others.
};

/// A short program of corner cases, which no seed bears on.
struct DirectedTrial {
    std::string name; ///< Fit for a file's name.
    Trial trial;
};

using BinFilter = std::function<bool(std::string_view bin)>;

/// Fits one machine's programs to Limits. They need only mostly keep within them: the caller
/// adds the pins, and checks each program on the model.
struct Tailor {
    /// Limits::excluded holds positions in this list.
    std::vector<NamedOperation> (*operations)();
    bool (*allows)(const Limits& limits, ByteSpan record);
    /// With no limits, it gives what Randomizer::make_trial does.
    Trial (*make_trial)(Random& random, const Limits& limits);
    std::vector<DirectedTrial> (*make_directed)(const Limits& limits);
    /// As Randomizer::rewrite.
    std::vector<Trial> (*rewrite)(const Trial& trial, const Image& image, const Config& config,
                                  ByteSpan records, const Limits& limits);
    /// Tells by their names which bins the programs can reach. `limits` must outlive it.
    BinFilter (*reachable_bins)(const Limits& limits);
};

} // namespace oddcore
