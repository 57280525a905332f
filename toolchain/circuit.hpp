#pragma once

#include <stdexcept>
#include <string>

namespace oddcore {

/// The Verilog itself gave up: an assertion failed, it called $stop or $finish, or it never
/// settled. The class is exported, since compiled RTL throws it and the command catches it.
class [[gnu::visibility("default")]] CircuitFailure : public std::domain_error {
public:
    using std::domain_error::domain_error;
};

/// It called $finish. The evaluation is complete, so a core that is halting has done no wrong.
class [[gnu::visibility("default")]] CircuitFinished : public CircuitFailure {
public:
    using CircuitFailure::CircuitFailure;
};

/// A file for $readmemh is missing or malformed. That is bad input, and says nothing of the core.
class [[gnu::visibility("default")]] DataFileError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A simulated circuit, as a harness sees it: pins and nothing else. So one harness, compiled
/// once, drives any RTL that has those pins.
class Circuit {
public:
    static constexpr unsigned long long half_clock_ns = 5;

    virtual ~Circuit() = default;

    /// Where a port's value is kept, in the smallest of 8, 16, 32 and 64 bits. Null if it has none.
    virtual void* pin(const char* name) = 0;
    /// May throw CircuitFailure.
    virtual void evaluate() = 0;
    /// The same at a new $time, in nanoseconds. Delays run for half a clock from then.
    virtual void evaluate_at(unsigned long long /*time*/) { evaluate(); }
    /// Until reset has acted the state is garbage, so its assertions and $finish should not count.
    virtual void watch_assertions(bool /*watched*/) {}
    /// oddcore never calls these two. They are here for programs written against release 0.1.
    virtual void evaluate_low() { evaluate(); }
    virtual void evaluate_edge() { evaluate(); }

    /// All of its state, pins included, for a circuit from the same maker. Empty if it cannot save.
    virtual std::string save() { return {}; }
    virtual void restore(const std::string& /*saved*/) {}

    /// An FST waveform of every signal, with times in nanoseconds.
    virtual void open_wave(const char* file) = 0;
    virtual void dump_wave(unsigned long long time) = 0;
    virtual void close_wave() = 0;

    /// If it counts coverage, it writes the counts in Verilator's format, and starts them afresh.
    virtual void take_coverage(const char* /*file*/) {}
};

} // namespace oddcore
