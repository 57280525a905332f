#pragma once

#include "oddcore/board/engine.hpp"
#include "oddcore/run/machine.hpp"

namespace oddcore {

namespace board {

/// A parameter of a board's top, which the bitstream fixes.
struct Parameter {
    std::string name;
    std::string_view key; ///< The setting, or the group of them, that it comes from.
    std::uint64_t value = 0;

    bool operator==(const Parameter&) const = default;
};

/// The size of a memory. Throws Error if it is more than the monitor can address.
Parameter size_parameter(std::string name, const MemoryShape& memory);

/// What a run on the model shows of a program, before it goes to a board.
struct Rehearsal {
    struct Obstacle {
        Severity severity;
        std::uint64_t address; ///< Of the instruction.
        std::string text;
    };

    std::vector<Obstacle> obstacles;
    /// The step at which the model stops as idle, which a board cannot see for itself.
    std::uint64_t idle_after = unlimited;
};

template <class MachineEngine>
std::unique_ptr<BoardEngine> engine_maker(Link link, const RunPlan& plan) {
    return std::make_unique<MachineEngine>(std::move(link), plan);
}

} // namespace board

/// A machine's part in `oddcore board`. Its top is in fpga/MACHINE.
struct BoardSupport {
    std::uint8_t machine_code; ///< In the status page.
    std::unique_ptr<board::BoardEngine> (*make_engine)(board::Link link,
                                                       const board::RunPlan& plan);

    // The rest is optional.
    /// Those beside the ones that every top has. Throws Error for a value that it cannot take.
    std::vector<board::Parameter> (*parameters)(const Config& config) = nullptr;
    /// The options of the machine's artifacts that a board can make.
    std::vector<std::string_view> artifacts;
    board::Rehearsal (*rehearse)(const Machine& machine, const Image& image, const Config& config,
                                 std::uint64_t max_steps) = nullptr;
};

} // namespace oddcore
