#pragma once

#include "oddcore/toolchain/rtl_coverage.hpp"

#include <nlohmann/json_fwd.hpp>

namespace oddcore::fuzz {

/// What must be the same for results to belong together.
struct Campaign {
    std::string machine;
    std::string engine;
    std::string rtl; ///< A checksum of the Verilog.
    std::uint64_t seed = 0;
    std::uint64_t count = 0;

    bool operator==(const Campaign&) const = default;
};

struct Failure {
    std::string cause;
    /// Once it has been shrunk: the saved source, the command that runs it, and the report.
    std::string source;
    std::string reproduce;
    std::string report;
};

/// Those of a few programs, a shard or a whole campaign. Programs go by their numbers, from 1.
struct Results {
    Campaign campaign;
    std::map<std::uint64_t, std::uint64_t> steps;
    std::map<std::uint64_t, Failure> failures;
    Hits functional;
    Hits lines;
    Hits toggles;

    std::uint64_t total_steps() const;
    /// Throws Error if they are of another campaign, or repeat a program.
    void merge(const Results& other);

    std::string json() const;
    /// Throws Error if the text is not what json() gives.
    static Results parse(std::string_view text);
};

} // namespace oddcore::fuzz
