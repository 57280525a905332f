#pragma once

#include "oddcore/isa/archive.hpp"
#include "oddcore/isa/attowpu/retire.hpp"

#include <vector>

#include <array>
#include <optional>

namespace oddcore::attowpu {

/// Proves from the retire records alone that a program is in a loop that will change nothing
/// more, so every engine stops at the same attocycle.
///
/// The proof: at two backward jumps the wires and all registers are the same, and in between no
/// cell, lamp or tone took a new value, nothing asked the time, and no input is still to come.
/// Brent's method finds such a pair whatever the loop's length.
class IdleWatch {
public:
    explicit IdleWatch(std::uint64_t last_input_change = 0) : quiet_after_(last_input_change) {}

    /// Call it with every record. True once the proof is complete.
    bool observe(const Retire& record) {
        now_.wires = apply(record.insn, now_.wires);
        ++attocycles_;
        const bool eventful = record.command != 0 || record.queue_step != QueueStep::none ||
                              record.next_address <= record.address;
        return eventful && observe_event(record);
    }

    /// Drops the proof so far, since a memory, a register or an input was changed from outside.
    void start_afresh();

    /// If it has missed any of so many attocycles, it starts afresh and knows no register.
    void catch_up(std::uint64_t attocycles, std::uint64_t wires, bool queue_is_running);

    /// For a watch that was made for the same run.
    void archive(Archive archive);

private:
    struct Snapshot {
        std::uint64_t wires = 0;
        std::uint32_t address = 0;
        std::uint32_t next_address = 0;
        std::array<std::array<std::uint32_t, 4>, unit_kinds.size()> units{};

        bool operator==(const Snapshot&) const = default;
        void archive(Archive archive);
    };

    bool observe_event(const Retire& record);
    bool command_changes_something(const Retire& record);
    bool is_news(std::size_t unit, std::uint32_t cell, std::uint32_t value);
    void archive_known_cells(Archive archive, std::size_t unit);

    std::uint64_t quiet_after_;
    std::uint64_t attocycles_ = 0;
    bool queue_is_running_ = false;
    Snapshot now_;
    std::optional<Snapshot> earlier_;
    std::uint64_t jumps_since_ = 0;
    std::uint64_t patience_ = 1;
    /// Recent writes of each unit, by the low bits of their cell. A miss only delays the proof.
    std::array<std::vector<std::uint64_t>, unit_kinds.size()> known_cells_;
};

} // namespace oddcore::attowpu
