#include "oddcore/isa/attowpu/idle_watch.hpp"

#include <algorithm>

namespace oddcore::attowpu {

bool IdleWatch::observe_event(const Retire& record) {
    const bool was_restless = is_restless();
    if (record.queue_step != QueueStep::none) {
        queue_is_running_ = record.queue_address != queue_cells - 1;
        known_cells_[queue_unit].clear();
        // Its registers have moved on, so until its next command they match no earlier ones.
        now_.units[queue_unit].fill(UINT32_MAX);
    }
    const std::size_t unit = record.unit();
    const bool changed =
        record.command != 0 &&
        (unit >= unit_kinds.size() ||
         command_changes_something(unit, unit_kinds[unit].code_in(command_wires.read(record.bus)),
                                   record));
    if (changed || was_restless) {
        drop_earlier();
        return false;
    }
    // After any other command, the next DATA would depend on outputs that the snapshot lacks.
    if (record.next_address > record.address || record.halt != 0 ||
        (record.command != 0 && unit != apc_unit)) {
        return false;
    }
    return loop_repeats(record.address, record.next_address);
}

bool IdleWatch::loop_repeats(std::uint32_t address, std::uint32_t next_address) {
    now_.address = address;
    now_.next_address = next_address;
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

void IdleWatch::remember_cells_of(std::size_t unit) {
    known_cells_[unit].resize(cells_remembered(unit));
}

void IdleWatch::start_afresh() {
    drop_earlier();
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
