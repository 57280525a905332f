#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace oddcore::bench {

struct Options {
    std::filesystem::path repository;
    std::filesystem::path build; ///< It holds the programs to measure.
    std::string only;            ///< A regular expression for the names of rows.

    double seconds = 0.6;    ///< For one timed run.
    std::uint64_t steps = 0; ///< For every run, if not 0. Then `seconds` sizes nothing.
    unsigned repetitions = 5;
    std::size_t source_bytes = 10'000'000;
    bool cpu_time = false;

    // The peers. Each is empty if it was not given.
    std::string attowpu_simulator;
    std::string attoassembler;
    std::string km_emulator;
    std::filesystem::path pong;
};

/// Prints the table. Returns false if a row could not be measured, or its sides disagreed.
bool run_benchmark(const Options& options);

} // namespace oddcore::bench
