#include "oddcore/isa/attowpu/idle_watch.hpp"

#include "oddcore/isa/attowpu/settings.hpp"

#include <algorithm>
#include <utility>

namespace oddcore::attowpu {
namespace {

std::size_t cells_remembered(std::size_t unit) {
    return unit == lcd_unit ? 2 * lcd_pixels : 4096;
}

} // namespace

bool IdleWatch::observe_event(const Retire& record) {
    bool changed = queue_is_running_ || attocycles_ <= quiet_after_;
    if (record.queue_step != QueueStep::none) {
        queue_is_running_ = record.queue_address != queue_cells - 1;
        known_cells_[queue_unit].clear();
        // Its registers have moved on, so until its next command they match no earlier ones.
        now_.units[queue_unit].fill(UINT32_MAX);
    }
    changed = (record.command != 0 && command_changes_something(record)) || changed;
    if (changed) {
        earlier_.reset();
        patience_ = 1;
        return false;
    }
    // After any other command, the next DATA would depend on outputs that the snapshot lacks.
    if (record.next_address > record.address || record.halt != 0 ||
        (record.command != 0 && record.unit() != apc_unit)) {
        return false;
    }
    now_.address = record.address;
    now_.next_address = record.next_address;
    if (earlier_ == now_) {
        return true;
    }
    if (!earlier_ || ++jumps_since_ >= patience_) {
        earlier_ = now_;
        jumps_since_ = 0;
        patience_ *= 2;
    }
    return false;
}

bool IdleWatch::command_changes_something(const Retire& record) {
    const std::size_t unit = record.unit();
    if (unit >= unit_kinds.size()) {
        return true;
    }
    const std::uint8_t code = unit_kinds[unit].code_in(command_wires.read(record.bus));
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
bool IdleWatch::is_news(std::size_t unit, std::uint32_t cell, std::uint32_t value) {
    std::vector<std::uint64_t>& known = known_cells_[unit];
    known.resize(cells_remembered(unit));
    const std::uint64_t entry = (std::uint64_t{cell} + 1) << 32U | value;
    return std::exchange(known[cell % known.size()], entry) != entry;
}

void IdleWatch::start_afresh() {
    earlier_.reset();
    patience_ = 1;
    for (std::vector<std::uint64_t>& known : known_cells_) {
        known.clear();
    }
}

void IdleWatch::catch_up(std::uint64_t attocycles, std::uint64_t wires, bool queue_is_running) {
    if (attocycles == attocycles_) {
        return;
    }
    start_afresh();
    attocycles_ = attocycles;
    queue_is_running_ = queue_is_running;
    now_.wires = wires;
    for (auto& registers : now_.units) {
        registers.fill(UINT32_MAX); // no command reports these
    }
}

void IdleWatch::archive(Archive archive) {
    archive.number("attocycles", attocycles_, INT64_MAX);
    archive.number("queue_is_running", queue_is_running_);
    now_.archive(archive.within("now"));
    bool has_earlier = earlier_.has_value();
    archive.number("has_earlier", has_earlier);
    if (has_earlier) {
        earlier_ = earlier_.value_or(Snapshot());
        earlier_->archive(archive.within("earlier"));
    } else {
        earlier_.reset();
    }
    archive.number("jumps_since", jumps_since_, INT64_MAX);
    archive.number("patience", patience_, INT64_MAX);
    archive.require("patience", patience_ != 0);
    for (std::size_t unit = 0; unit < unit_kinds.size(); ++unit) {
        archive_known_cells(archive.within("known_cells"), unit);
    }
}

/// Only the entries in use are stored. Each names its cell, and so its place.
void IdleWatch::archive_known_cells(Archive archive, std::size_t unit) {
    std::vector<std::uint64_t> entries;
    std::ranges::copy_if(known_cells_[unit], std::back_inserter(entries),
                         [](std::uint64_t entry) { return entry != 0; });
    archive.list(unit_kinds[unit].name, entries, cells_remembered(unit));
    if (archive.restores()) {
        known_cells_[unit].clear();
        for (const std::uint64_t entry : entries) {
            is_news(unit, static_cast<std::uint32_t>(entry >> 32U) - 1,
                    static_cast<std::uint32_t>(entry));
        }
    }
}

void IdleWatch::Snapshot::archive(Archive archive) {
    archive.number("wires", wires);
    archive.number("address", address);
    archive.number("next_address", next_address);
    for (std::size_t unit = 0; unit < units.size(); ++unit) {
        archive.numbers(unit_kinds[unit].name, units[unit]);
    }
}

} // namespace oddcore::attowpu
