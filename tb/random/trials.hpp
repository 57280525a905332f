#pragma once

#include "oddcore/random/bench.hpp"
#include "oddcore/random/tailor.hpp"

// The trials of a campaign that has Limits. A generator aims to keep within them, but only a run
// on the model can promise that it did. `model` is the process's one model of the machine.

namespace oddcore {

/// Lowers `max_steps` so that the run keeps within the limits, perhaps to 0. Returns whether it
/// would have left them.
bool confine(Engine& model, Runnable& runnable, const Limits& limits);

/// The same for a trial. One that does not fit the pinned memories gets no steps.
Trial confined(const Machine& machine, Engine& model, Trial trial, const Limits& limits);

/// Which of the generator's attempts at a program counts, and how far it may run.
struct Draw {
    std::uint64_t attempt = 0;
    std::uint64_t max_steps = unlimited;
};

/// It prefers an attempt that needs no cut. Throws Error if none has even one step.
Draw find_draw(const Machine& machine, Engine& model, std::uint64_t seed, std::uint64_t index,
               const Limits& limits);

/// It has the pins, and needs no model. It keeps to the subset if `draw` is from find_draw().
Trial make_trial(const Machine& machine, std::uint64_t seed, std::uint64_t index,
                 const Limits& limits, const Draw& draw);

/// They have the pins, but each must still be confined.
std::vector<DirectedTrial> directed_trials(const Machine& machine, const Limits& limits);

/// `limits` must outlive it.
BinFilter reachable_bins(const Machine& machine, const Limits& limits);

} // namespace oddcore
