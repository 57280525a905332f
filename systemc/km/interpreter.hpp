#pragma once

#include "oddcore/systemc/km/blocks.hpp"
#include "oddcore/systemc/km/state.hpp"

namespace oddcore::km {

/// The part of a segment, from address 0 on, that can be read and written in place.
struct Window {
    std::uint8_t* bytes = nullptr;
    std::uint64_t word_addresses = 0; ///< A word at any lower address is wholly inside.
};

/// Steps that need neither the kernel nor a target's attention.
struct Stretch {
    Window data;
    Window stack;
    std::uint64_t steps_left = 0;
    std::uint64_t time_left = 0;
    std::uint32_t previous_ip = 0;
    /// Where the next record goes, if the blocks are for records. There is room for `steps_left`.
    Retire* records = nullptr;

    /// Whether a block may run up to this op.
    bool reaches(const BlockOp& op) const { return op.steps <= steps_left && op.time <= time_left; }
};

/// Runs `block`, which must stop within the stretch, and then others while they are decoded and
/// fit. True if it stopped at an instruction that is for the plain stepper.
bool interpret(const Blocks& blocks, const BlockOp* block, State& state, Stretch& stretch);

} // namespace oddcore::km
