#pragma once

#include "oddcore/isa/archive.hpp"
#include "oddcore/isa/attowpu/bit_change.hpp"
#include "oddcore/isa/attowpu/retire.hpp"
#include "oddcore/isa/attowpu/settings.hpp"

#include <array>
#include <optional>
#include <utility>
#include <vector>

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
        now_.wires = wire_changes[record.insn](now_.wires);
        ++attocycles_;
        const bool eventful = record.command != 0 || record.queue_step != QueueStep::none ||
                              record.next_address <= record.address;
        return eventful && observe_event(record);
    }

    /// The same proof for a whole run of attocycles. In it SmallQueue may not step, and only the
    /// last may jump, or wrap round without a command. First give it each command that a built-in
    /// unit ran, with what that unit reported.
    void observe_command(std::size_t unit, std::uint8_t code, const Retire& record) {
        if (command_changes_something(unit, code, record)) {
            drop_earlier();
        }
    }
    /// Then its length, and how its last attocycle ended. True once the proof is complete.
    bool observe_run(std::uint64_t attocycles, std::uint64_t wires, std::uint32_t address,
                     std::uint32_t next_address) {
        now_.wires = wires;
        attocycles_ += attocycles;
        return next_address <= address && !is_restless() && loop_repeats(address, next_address);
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
    bool is_restless() const { return queue_is_running_ || attocycles_ <= quiet_after_; }
    void drop_earlier() {
        earlier_.reset();
        patience_ = 1;
    }
    bool loop_repeats(std::uint32_t address, std::uint32_t next_address);
    bool command_changes_something(std::size_t unit, std::uint8_t code, const Retire& record);
    bool is_news(std::size_t unit, std::uint32_t cell, std::uint32_t value);
    static constexpr std::size_t cells_remembered(std::size_t unit) {
        return unit == lcd_unit ? 2 * lcd_pixels : 4096;
    }
    void remember_cells_of(std::size_t unit);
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

// These are inline, so that a caller who knows the unit and the code pays only for their case.

inline bool IdleWatch::command_changes_something(std::size_t unit, std::uint8_t code,
                                                 const Retire& record) {
    const std::array registers{record.reg0, record.reg1, record.reg2,
                               std::uint32_t{record.control}};
    const auto before = std::exchange(now_.units[unit], registers);
    switch (unit) {
    case alu_unit:
    case fpu_unit: now_.units[out_unit][0] = record.reg0; return false;
    case leds_unit: return is_news(unit, code, record.reg0);
    case speaker_unit: return before != registers;
    case timers_unit: return code != code_of("STOP");
    case queue_unit: queue_is_running_ = (record.control & queue_runs) != 0; break;
    default: break;
    }
    constexpr std::uint32_t buffer_bits = 0x0C;
    bool changed = unit == lcd_unit && ((before[3] ^ record.control) & buffer_bits) != 0;
    if (record.clear != 0) {
        known_cells_[unit].clear();
        changed = true;
    }
    if (unit == memory_a_unit || unit == memory_b_unit) { // their cells overlap, so go by bytes
        for (unsigned i = 0; i < record.write_size; ++i) {
            const std::uint32_t byte =
                record.write_value >> (8 * (record.write_size - 1 - i)) & 0xFFU;
            changed = is_news(unit, record.write_address + i, byte) || changed;
        }
    } else if (record.write_size != 0) {
        changed = is_news(unit, record.write_address, record.write_value) || changed;
    }
    return changed || queue_is_running_;
}

/// False only if the cell is known to hold that value already.
inline bool IdleWatch::is_news(std::size_t unit, std::uint32_t cell, std::uint32_t value) {
    std::vector<std::uint64_t>& known = known_cells_[unit];
    if (known.empty()) {
        remember_cells_of(unit);
    }
    const std::uint64_t entry = (std::uint64_t{cell} + 1) << 32U | value;
    return std::exchange(known[cell % cells_remembered(unit)], entry) != entry;
}

} // namespace oddcore::attowpu
