#pragma once

#include "oddcore/random/randomizer.hpp"
#include "oddcore/run/program.hpp"
#include "oddcore/run/run.hpp"

namespace oddcore {

/// Throws Error for a machine that has none.
const Randomizer& randomizer_of(const Machine& machine);

/// The trial with this index in the campaign with this seed. No other trial bears on it.
Trial make_trial(const Machine& machine, std::uint64_t seed, std::uint64_t index);

/// A program that is ready to run.
struct Runnable {
    Config config;
    Program program;
    std::string input;
    std::uint64_t max_steps = unlimited;

    /// `name` stands for the source in messages. Throws Error if the trial is not valid.
    static Runnable of(const Machine& machine, const Trial& trial,
                       const std::string& name = "trial");
};

struct Verdict {
    Stop stop = Stop::halt;
    std::uint64_t steps = 0; ///< Those that agreed.
    std::string cause;       ///< Of a mismatch.
};

/// A model and a circuit, on which many programs run in lockstep one after another.
class Bench {
public:
    /// `model` is the process's one model of that machine.
    Bench(const Machine& machine, Engine& model, CircuitMaker make_circuit)
        : machine_(machine), model_(model), rtl_(machine.make_harness(std::move(make_circuit))) {}
    Bench(const Machine& machine, Engine& model, std::unique_ptr<RtlEngine> rtl)
        : machine_(machine), model_(model), rtl_(std::move(rtl)) {}

    const Machine& machine() const { return machine_; }
    Engine& model() const { return model_; }

    /// It does not replay a mismatch, so the step may be somewhat after the cause.
    Verdict check(const Runnable& runnable, CoverageModel* coverage = nullptr);
    /// As `oddcore cosim` would, but without a waveform.
    RunResult examine(const Runnable& runnable);
    /// The model's records of the first steps.
    Bytes trace(const Runnable& runnable, std::uint64_t steps);

private:
    const Machine& machine_;
    Engine& model_;
    std::unique_ptr<RtlEngine> rtl_;
};

} // namespace oddcore
