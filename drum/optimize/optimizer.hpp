#pragma once

#include "oddcore/drum/optimize/report.hpp"

namespace oddcore::drum::optimize {

/// The simulator ended a run with Stop::interrupt. Any step of the optimizer may throw it.
struct Interrupted : std::exception {};

/// Moves a program's words on the drum, so that it waits less for them.
class Optimizer {
public:
    /// Runs the program as it is, to learn how it uses each word. It must come from a source.
    Optimizer(Workload& workload, Simulator simulator);

    /// How that run ended. After a fault there is nothing to optimize.
    const RunResult& profiled() const { return profile_.result; }

    /// Throws Error if a placement changes what the program does.
    void search(std::uint64_t seed);
    /// Throws Error, naming the input, unless the best placement does with it what the source does.
    void check(InputLog& input, std::string_view input_name);

    /// The best placement so far, which at first is the source's own.
    const Image& image() const { return best_.image; }
    /// It refers to this optimizer.
    Outcome outcome() const;

private:
    struct Trial {
        RunResult result;
        /// Every code that moved on any device, each after its device's number.
        Bytes transfers;
    };

    struct Candidate {
        Places places;
        Image image;
        Times times;
    };

    Trial run(const Image& image, InputLog& input, std::uint64_t max_steps,
              const RecordSink& sink = {}) const;
    /// Throws Error at the first thing that the image does differently.
    Trial rerun(const Image& image, InputLog& input, const Trial& expected,
                std::string_view input_name, const RecordSink& sink = {}) const;

    Workload& workload_;
    Simulator simulator_;
    odra::Hardware hardware_;
    Cells cells_;
    Trial profile_;
    Usage usage_;
    Freedom freedom_;
    Candidate best_;
    std::uint64_t seed_ = 0;
    std::size_t checked_inputs_ = 0;
};

} // namespace oddcore::drum::optimize
