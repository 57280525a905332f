#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace oddcore::bench {

using Words = std::vector<std::string>;

struct Finished {
    double seconds = 0;
    /// Linux counts the parent's peak in a child's, so the benchmark holds nothing large itself.
    double peak_bytes = 0;
    std::string output; ///< Its first megabyte.
    std::uint64_t output_bytes = 0;
    std::uint64_t output_lines = 0;
    std::vector<double> line_seconds; ///< When each of the first lines came, from the start.
    std::string errors;
};

/// Thrown by a run that Ctrl-C ended, so that the scratch files are removed.
struct Interrupted {};

/// Runs programs, from their start to their exit.
class Stopwatch {
public:
    Stopwatch(std::filesystem::path scratch, bool cpu_time);

    /// Throws Error unless it succeeds.
    Finished run(const Words& words, const std::filesystem::path& input = {}) const;

private:
    std::filesystem::path scratch_;
    bool cpu_time_;
};

} // namespace oddcore::bench
