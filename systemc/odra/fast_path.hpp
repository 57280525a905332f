#pragma once

#include "oddcore/systemc/engine.hpp"
#include "oddcore/systemc/odra/core.hpp"
#include "oddcore/systemc/odra/direct_memory.hpp"

namespace oddcore::odra {

/// Runs a core's instructions on a DirectMemory, for as long as they need nothing else.
class FastPath {
public:
    FastPath(Core& core, Tally& tally, Progress& progress)
        : core_(core), tally_(tally), progress_(progress) {}

    /// Goes from the tally's time until the budget is spent, an instruction faults, or one ends at
    /// `deadline` or later. Returns false if it stopped short before one that needs the Bus.
    bool run(const DirectMemory& memory, std::uint64_t deadline);

    /// After run() has returned true: the stop of its last instruction, and the address of a fault.
    const Retire& ending() const { return ending_; }

private:
    template <bool recorded>
    bool run_batch(DirectMemory memory, std::uint64_t most_steps, std::uint64_t deadline);

    Core& core_;
    Tally& tally_;
    Progress& progress_;
    Retire ending_;
    std::array<Retire, 128> records_; ///< Few enough to stay in the nearest cache.
};

} // namespace oddcore::odra
