#pragma once

#include "oddcore/isa/zeroed_bytes.hpp"
#include "oddcore/systemc/engine.hpp"

#include <verilated.h>

#include <algorithm>

// The yardstick for lockstep: each Verilated core, with arrays for memories and every device
// always ready. Nothing is checked or recorded, and inputs that are not valid are left as they are.

namespace oddcore::bare {

struct Task {
    const Image& image;
    const Config& config;
    const InputLog& input;
    std::uint64_t steps;
};

struct Outcome {
    std::uint64_t steps = 0;
    std::uint64_t clocks = 1; ///< As `cosim` counts them, with that of reset.
    std::string output;
};

Outcome run_km(const Task& task);
Outcome run_attowpu(const Task& task);
Outcome run_odra(const Task& task);
Outcome run_letters(const Task& task);

template <class Core>
void set_clock(Core& core, std::uint8_t level) {
    core.clk_i = level;
    core.eval();
}

template <class Core>
void pulse_reset(Core& core) {
    core.rst_i = 1;
    set_clock(core, 0);
    set_clock(core, 1);
    core.rst_i = 0;
}

inline ZeroedBytes bytes_of(const Image& image, const MemoryShape& shape) {
    ZeroedBytes bytes(shape.words);
    std::ranges::copy(image.flatten(shape), bytes.span().begin());
    return bytes;
}

/// A clock of a synchronous memory.
template <class Word, class Pin>
void access(Word& cell, std::uint8_t writes, Pin written, Pin& read) {
    if (writes != 0) {
        cell = written;
    } else {
        read = cell;
    }
}

} // namespace oddcore::bare
