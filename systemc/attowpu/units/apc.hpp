#pragma once

#include "oddcore/systemc/attowpu/core.hpp"

namespace oddcore::attowpu {

/// The commands that reach the program counter. The core itself puts it on the data bus, since it
/// changes in every attocycle.
class Apc {
public:
    explicit Apc(ProgramCounter& counter) : counter_(counter) {}

    void execute(const Command& command, Retire& record);
    static std::uint32_t output() { return released; }
    /// The counter is saved with the core.
    static void archive(Archive& /*archive*/) {}

private:
    ProgramCounter& counter_;
};

} // namespace oddcore::attowpu
