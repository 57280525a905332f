#pragma once

#include "oddcore/machines/registry.hpp"
#include "oddcore/run/program.hpp"
#include "oddcore/run/run.hpp"

#include <optional>
#include <string>

namespace oddcore::cli {

/// Empty if everything was checked.
std::string unchecked_line(const std::vector<std::string>& unchecked);

/// How a run ended, for people and for programs.
struct Report {
    const Program& program;
    const RunResult& result;
    std::string engine;
    bool lockstep = false;
    std::optional<std::uint64_t> clocks;

    /// For a mismatch: the waveform's file, and the command that runs into it again.
    std::string wave;
    std::string reproduce;
    bool counts_clocks_as_steps =
        false; ///< As a core without a retire port does when it runs alone.

    /// The fault or the mismatch in full. Empty if there was neither.
    std::string failure(Colour colour) const;
    /// One line, and another if anything was not checked.
    std::string summary() const;
    std::string json() const;
};

} // namespace oddcore::cli
