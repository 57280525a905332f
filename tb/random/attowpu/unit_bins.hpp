#pragma once

#include "oddcore/isa/attowpu/inputs.hpp"
#include "oddcore/isa/attowpu/retire.hpp"
#include "oddcore/random/attowpu/operation.hpp"
#include "oddcore/random/randomizer.hpp"

#include <unordered_set>

namespace oddcore::attowpu {

/// The corners of the units that have a state, over one run.
class UnitWatch {
public:
    static void declare(Bins& bins);

    UnitWatch(Bins& bins, const Config& config);

    /// Call it with each command, and with each quick jump, which has none.
    void observe_timing(const Retire& record, std::uint64_t attocycle);
    void observe_command(const Retire& record, std::uint64_t attocycle);

private:
    /// As it was at `since`.
    struct Timer {
        std::uint64_t since = 0;
        std::uint32_t value = 0;
        std::uint32_t fill = 0;
        bool runs = false;

        bool overflows_at(std::uint64_t attocycle) const;
    };

    void observe_cells(Operation operation, const Retire& record, const Retire& before);
    void observe_memory(Operation operation, const Retire& record, const Retire& before);
    void observe_timers(Operation operation, const Retire& record, std::uint64_t attocycle);
    void observe_input(Operation operation, const Retire& record, std::uint64_t attocycle);

    Bins& bins_;
    std::array<std::uint64_t, 3> sizes_{}; ///< Of the attocode, A and B.
    bool b_is_writable_;
    bool byte_mode_;
    InputScript script_;
    Inputs first_inputs_;
    std::array<Retire, unit_kinds.size()> last_{}; ///< Each unit's last command.
    std::array<std::unordered_set<std::uint32_t>, unit_kinds.size()> written_;
    std::array<Timer, 4> timers_{};
};

} // namespace oddcore::attowpu
