#pragma once

#include "oddcore/machines/registry.hpp"
#include "oddcore/run/program.hpp"
#include "oddcore/run/run.hpp"

#include <optional>
#include <string>

namespace oddcore::cli {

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

    /// The fault or the mismatch in full. Empty if there was neither.
    std::string failure(Colour colour) const;
    /// One line.
    std::string summary() const;
    std::string json() const;
};

} // namespace oddcore::cli
