#include "oddcore/random/attowpu/unit_bins.hpp"

#include "oddcore/isa/attowpu/settings.hpp"

#include <fmt/format.h>

#include <utility>

namespace oddcore::attowpu {
namespace {

// CR, as the retire record has it
constexpr std::uint8_t outputs_cell = 0x02;
constexpr std::array<std::string_view, 4> lcd_modes{"single", "double", "single swapped",
                                                    "double swapped"};

/// What makes the RTL spend extra clocks on this attocycle, if anything does.
std::string_view stall_in(const Retire& record) {
    if (record.command == 0) {
        return "a quick jump";
    }
    const Operation operation = Operation::on(record.bus);
    switch (operation.unit) {
    case alu_unit: return operation.is({"MULL", "MULH", "SMULL", "SMULH"}) ? "a product" : "";
    case fpu_unit: return operation.name().empty() ? "" : "a float operation";
    case attocode_unit: return record.write_size != 0 ? "an attocode write" : "";
    case memory_a_unit:
    case memory_b_unit:
        return record.write_size != 0   ? "a memory write"
               : operation.is({"M_OD"}) ? "a memory read"
                                        : "";
    case text_unit: return record.clear != 0 ? "a text clear" : "";
    case lcd_unit: return record.write_size != 0 ? "an LCD write" : "";
    default: return "";
    }
}

std::uint32_t last_cell_of(unsigned unit) {
    switch (unit) {
    case attocode_unit: return max_attocode_bytes - 1;
    case registers_unit: return register_cells - 1;
    case queue_unit: return queue_cells - 1;
    case text_unit: return text_cells - 1;
    default: return lcd_pixels - 1;
    }
}

} // namespace

void UnitWatch::declare(Bins& bins) {
    const Axis stalls{"a quick jump",   "a product",     "a float operation", "an attocode write",
                      "a memory write", "a memory read", "a text clear",      "an LCD write"};
    bins.declare_cross(
        "stall of",
        {stalls, {"as the queue steps", "as the queue stores", "as a timer overflows"}});
    const Axis queue_commands(commands::queue.begin(), commands::queue.end());
    bins.declare_cross("queue", {{"steps under", "stores under", "ends under"}, queue_commands});

    bins.declare_cross("cells of", {{"attocode", "registers", "queue", "text", "lcd"},
                                    {"read back", "written while output", "left below the first",
                                     "left above the last"}});
    bins.declare_cross("cells of", {{"text", "lcd"}, {"addressed out of range"}});
    bins.declare_cross("cells of attocode",
                       {{"read", "written"}, {"inside", "at the end", "outside"}});
    bins.declare_cross("lcd",
                       {{lcd_modes.begin(), lcd_modes.end()}, {"written", "read", "cleared"}});

    const Axis memories{"memory_a", "memory_b"};
    bins.declare_cross("memory", {memories,
                                  {"reads", "writes"},
                                  {"1", "2", "3", "4"},
                                  {"inside", "at the end", "outside", "above 2^32"}});
    bins.declare_cross("memory",
                       {memories, {"reads", "writes"}, {"2", "3", "4"}, {"across the end"}});
    bins.declare_cross("memory", {memories,
                                  {"read back", "carries into the high half",
                                   "borrows from the high half", "written above 1M", "empty"}});
    bins.declare("memory memory_b read-only");

    bins.declare_cross("timer",
                       {{"0", "1", "2", "3"}, {"has overflowed", "has overflowed 32768 times"}});
    bins.declare_cross("timer", {{"0", "1", "2", "3"},
                                 {"overflows under"},
                                 {"TI_TR", "TI_TS", "TI_TF", "TI_AF", "TI_OC", "TI_OV"}});
    bins.declare_cross("timer of milliseconds", {{"at 0", "below 1000", "from 1000"}});
    bins.declare_cross("speaker", {{"silent", "below 8192 Hz", "from 8192 Hz"}});

    bins.declare_cross("input", {{"IN_RN", "IN_SN", "IN_RK", "IN_SK"},
                                 {"finds a key", "finds none"},
                                 {"on 8 wires", "on 32 wires"}});
    bins.declare_cross("input", {{"keys", "switches"}, {"changed by an event"}});
    for (int code = 1; code <= 26; ++code) {
        bins.declare(fmt::format("input letter key {}", code));
        bins.declare(fmt::format("input numeric key {}", std::min(code, 11)));
    }
}

UnitWatch::UnitWatch(Bins& bins, const Config& config)
    : bins_(bins), b_is_writable_(memory_b_is_writable(config)),
      byte_mode_(config.flag(keys::byte_mode)), script_(config), first_inputs_(script_.after(0)) {
    std::ranges::transform(std::span<const MemoryShape>(memories(config)).first(sizes_.size()),
                           sizes_.begin(), &MemoryShape::words);
}

bool UnitWatch::Timer::overflows_at(std::uint64_t attocycle) const {
    constexpr std::uint64_t range = 65536;
    const std::uint64_t reached = value + attocycle - since;
    return runs && reached >= range && (reached - range) % (range - fill) == 0;
}

void UnitWatch::observe_timing(const Retire& record, std::uint64_t attocycle) {
    const std::string_view stall = stall_in(record);
    if (stall.empty()) {
        return;
    }
    bins_.hit_named_if(record.queue_step != QueueStep::none, "stall of", stall, "as the queue",
                       record.queue_step == QueueStep::stored ? "stores" : "steps");
    bins_.hit_named_if(
        std::ranges::any_of(timers_,
                            [&](const Timer& timer) { return timer.overflows_at(attocycle); }),
        "stall of", stall, "as a timer overflows");
}

void UnitWatch::observe_command(const Retire& record, std::uint64_t attocycle) {
    const Operation operation = Operation::on(record.bus);
    const Retire before = std::exchange(last_.at(operation.unit), record);
    switch (operation.unit) {
    case queue_unit:
        if (record.queue_step != QueueStep::none && !operation.name().empty()) {
            bins_.hit_named("queue", record.queue_step == QueueStep::stored ? "stores" : "steps",
                            "under", operation.name());
            bins_.hit_named_if(record.queue_address == queue_cells - 1, "queue ends under",
                               operation.name());
        }
        [[fallthrough]];
    case attocode_unit:
    case registers_unit:
    case text_unit:
    case lcd_unit: observe_cells(operation, record, before); break;
    case memory_a_unit:
    case memory_b_unit: observe_memory(operation, record, before); break;
    case timers_unit: observe_timers(operation, record, attocycle); break;
    case input_unit: observe_input(operation, record, attocycle); break;
    case speaker_unit:
        bins_.hit_named("speaker", record.reg0 == 0         ? "silent"
                                   : record.reg0 < 4 * 8192 ? "below 8192 Hz"
                                                            : "from 8192 Hz");
        break;
    default: break;
    }
    if (record.write_size != 0 && record.write_value != 0) {
        written_.at(operation.unit).insert(record.write_address);
    } else if (record.clear != 0) {
        written_.at(operation.unit).clear();
    }
}

void UnitWatch::observe_cells(Operation operation, const Retire& record, const Retire& before) {
    const std::string_view unit = operation.kind().name;
    const std::uint32_t last = last_cell_of(operation.unit);
    const bool reads = (record.control & outputs_cell) != 0;
    const std::size_t mode = operation.unit == lcd_unit ? record.control >> 2U : 0;
    const std::uint32_t cell = record.reg0 + (mode == 3 ? lcd_pixels : 0);
    bins_.hit_named_if(reads && written_.at(operation.unit).contains(cell), "cells of", unit,
                       "read back");
    bins_.hit_named_if(reads && record.write_size != 0, "cells of", unit, "written while output");
    const bool stood_still = (before.control & queue_runs) == 0;
    bins_.hit_named_if(stood_still && before.reg0 == 0 && operation.name().ends_with("_PR"),
                       "cells of", unit, "left below the first");
    bins_.hit_named_if(stood_still && before.reg0 == last && operation.name().ends_with("_NX"),
                       "cells of", unit, "left above the last");
    bins_.hit_named_if(operation.is({"TX_ADR", "LCD_AD"}) &&
                           record.data % (1U << operation.data_bits()) > last,
                       "cells of", unit, "addressed out of range");
    if (operation.unit == lcd_unit) {
        bins_.hit_named_if(reads, "lcd", lcd_modes.at(mode), "read");
        bins_.hit_named_if(record.write_size != 0, "lcd", lcd_modes.at(mode), "written");
        bins_.hit_named_if(record.clear != 0, "lcd", lcd_modes.at(mode), "cleared");
    } else if (operation.unit == attocode_unit) {
        const auto place = [&](std::uint64_t address) {
            return address + 1 < sizes_[0] ? "inside"
                   : address < sizes_[0]   ? "at the end"
                                           : "outside";
        };
        bins_.hit_named_if(reads, "cells of attocode read", place(record.reg0));
        bins_.hit_named_if(operation.writes_attocode(), "cells of attocode written",
                           place(before.reg0));
    }
}

void UnitWatch::observe_memory(Operation operation, const Retire& record, const Retire& before) {
    const std::string_view unit = operation.kind().name;
    const std::uint64_t size = sizes_.at(a_memory + operation.unit - memory_a_unit);
    const std::uint32_t width = (record.control >> 6U) + 1;
    const auto place = [&](const Retire& at) {
        const std::uint64_t first = std::uint64_t{at.reg0} * width;
        if (at.reg1 != 0 || first >= size) {
            return at.reg1 != 0 ? "above 2^32" : "outside";
        }
        return first + width < size    ? "inside"
               : first + width == size ? "at the end"
                                       : "across the end";
    };
    if ((record.control & outputs_cell) != 0) {
        bins_.hit_named("memory", unit, "reads", width, place(record));
        bins_.hit_named_if(record.reg1 == 0 && record.reg0 < size &&
                               written_.at(operation.unit).contains(record.reg0 * width),
                           "memory", unit, "read back");
        bins_.hit_named_if(size == 0, "memory", unit, "empty");
    }
    if (operation.is({"M_WR", "M_WN", "M_WP"})) {
        bins_.hit_named("memory", unit, "writes", width, place(before));
        bins_.hit_named_if(record.write_address >= 1U << 20U, "memory", unit, "written above 1M");
        bins_.hit_named_if(operation.unit == memory_b_unit && !b_is_writable_ &&
                               place(before) == std::string_view("inside"),
                           "memory memory_b read-only");
    }
    bins_.hit_named_if(record.reg1 != before.reg1 && !operation.is({"M_WRH"}), "memory", unit,
                       record.reg0 == 0 ? "carries into the high half"
                                        : "borrows from the high half");
}

void UnitWatch::observe_timers(Operation operation, const Retire& record, std::uint64_t attocycle) {
    if (operation.is({"TI_ORT"})) {
        bins_.hit_named("timer of milliseconds", record.reg0 == 0     ? "at 0"
                                                 : record.reg0 < 1000 ? "below 1000"
                                                                      : "from 1000");
    } else if (operation.code >= code_of("TI_TR0") && operation.code <= code_of("TI_OV3")) {
        const std::uint32_t index = (operation.code - code_of("TI_TR0")) % 4;
        bins_.hit_named_if(timers_.at(index).overflows_at(attocycle), "timer", index,
                           "overflows under", operation.name().substr(0, 5));
        bins_.hit_named_if(record.reg2 != 0, "timer", index, "has overflowed");
        bins_.hit_named_if(record.reg2 >= 32768, "timer", index, "has overflowed 32768 times");
        timers_.at(index) = {attocycle, record.reg1 & 0xFFFFU, record.reg1 >> 16U,
                             (record.control & 0x80U >> index) != 0};
    }
}

void UnitWatch::observe_input(Operation operation, const Retire& record, std::uint64_t attocycle) {
    const Inputs& inputs = script_.after(attocycle - 1);
    if (operation.name().starts_with("IN_R") && operation.code < code_of("IN_RN")) {
        bins_.hit_named_if(inputs.switches != first_inputs_.switches,
                           "input switches changed by an event");
    } else if (operation.is({"IN_RN", "IN_SN", "IN_RK", "IN_SK"})) {
        bins_.hit_named("input", operation.name(), record.reg0 != 0 ? "finds a key" : "finds none",
                        byte_mode_ ? "on 8 wires" : "on 32 wires");
        bins_.hit_named_if(record.reg0 != 0, "input",
                           operation.name().ends_with('K') ? "letter" : "numeric", "key",
                           record.reg0);
        bins_.hit_named_if(inputs.letter_keys != first_inputs_.letter_keys,
                           "input keys changed by an event");
    }
}

} // namespace oddcore::attowpu
