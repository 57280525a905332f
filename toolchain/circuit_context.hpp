#pragma once

#include "circuit.hpp"

#include <verilated.h>

#include <cstdio>
#include <string>
#include <utility>
#include <vector>

namespace oddcore {

/// What one circuit's system tasks depend on. A plugin's runtime asks the current one.
class CircuitContext : public VerilatedContext {
public:
    static inline CircuitContext* current = nullptr;

    /// Each list may be null, and otherwise ends with a null.
    CircuitContext(int seed, const char* const* plusargs, const char* const* folders) {
        constexpr int random_values = 2;
        enter();
        threads(1);
        randReset(random_values);
        randSeed(seed);
        traceEverOn(true);
        std::vector<const char*> arguments{"oddcore"};
        for (; plusargs != nullptr && *plusargs != nullptr; ++plusargs) {
            arguments.push_back(*plusargs);
        }
        commandArgs(static_cast<int>(arguments.size()), arguments.data());
        for (; folders != nullptr && *folders != nullptr; ++folders) {
            data_folders.emplace_back(*folders);
        }
    }
    ~CircuitContext() { current = nullptr; } // NOLINT: only some Verilators have it virtual

    /// Around each evaluation.
    void enter() {
        if (current != this) {
            current = this;
            Verilated::threadContextp(this);
        }
    }
    void leave() {
        has_run_ = true;
        if (!finish.empty() && !is_silent) {
            is_silent = true;
            throw CircuitFinished(finish);
        }
    }

    void watch_assertions(bool watched) {
        assertOn(watched);
        is_in_reset = !watched;
        is_silent = false;
        finish.clear();
    }

    /// Runs the `final` blocks.
    template <class Final>
    void end_with(Final run) {
        try {
            enter();
            is_silent = false;
            if (has_run_) {
                run();
            }
        } catch (const std::exception& failure) {
            std::fprintf(stderr, "%s\n", failure.what());
        }
    }

    /// Nanoseconds in the design's own precision.
    std::uint64_t ticks_in(std::uint64_t time) {
        if (ticks_in_second_ == 0) {
            ticks_in_second_ = 1;
            for (int power = timeprecision(); power < 0; ++power) {
                ticks_in_second_ *= 10;
            }
        }
        constexpr std::uint64_t second = 1'000'000'000;
        return ticks_in_second_ >= second ? time * (ticks_in_second_ / second)
                                          : time / (second / ticks_in_second_);
    }

    std::vector<std::string> data_folders;
    bool is_in_reset = false;
    std::string finish;     ///< Where it called $finish, if it has.
    bool is_silent = false; ///< After $finish, when a simulator would have ended.

private:
    bool has_run_ = false;
    std::uint64_t ticks_in_second_ = 0;
};

} // namespace oddcore
