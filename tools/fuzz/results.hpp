#pragma once

#include "oddcore/toolchain/rtl_coverage.hpp"

#include <nlohmann/json_fwd.hpp>

#include <tuple>

namespace oddcore::fuzz {

/// What must be the same for results to belong together.
struct Campaign {
    std::string machine;
    std::string engine;
    std::string rtl; ///< A checksum of the Verilog.
    std::uint64_t seed = 0;
    std::uint64_t count = 0;
    std::vector<std::string> subset; ///< The operations that may run. Empty for all.
    bool faults = true;
    std::map<std::string, std::string> pins; ///< For a file, the value is its checksum.
    bool shows_results = false;
    bool until_covered = false;
    std::vector<std::string> not_checked; ///< What the core does not show.

    bool operator==(const Campaign&) const = default;
};

/// A random program's number, from 1, or else 0 and a directed program's name.
struct ProgramId {
    std::uint64_t number = 0;
    std::string directed;

    /// As in "program 7".
    std::string title() const;
    bool operator<(const ProgramId& other) const {
        return std::tie(number, directed) < std::tie(other.number, other.directed);
    }
};

struct Failure {
    std::string cause;
    /// Once it has been shrunk: the saved source, the command that runs it, and the report.
    std::string source;
    std::string reproduce;
    std::string report;
};

/// Those of a few programs, a shard or a whole campaign.
struct Results {
    Campaign campaign;
    std::map<std::uint64_t, std::uint64_t> steps; ///< Of the random programs, by number.
    std::map<ProgramId, Failure> failures;
    Hits functional;
    Hits lines;
    Hits toggles;
    std::map<std::string, std::uint64_t> directed_steps;

    /// Of the random programs.
    std::uint64_t total_steps() const;
    std::uint64_t total_directed_steps() const;
    std::size_t missed_bins() const;
    bool is_covered() const { return !functional.empty() && missed_bins() == 0; }
    /// Throws Error if they are of another campaign, or repeat a program.
    void merge(const Results& other);

    std::string json() const;
    /// Throws Error if the text is not what json() gives.
    static Results parse(std::string_view text);
};

} // namespace oddcore::fuzz
