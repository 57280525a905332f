#include "oddcore/isa/attowpu/disassembler.hpp"
#include "oddcore/isa/attowpu/settings.hpp"
#include "oddcore/random/attowpu/calculation_bins.hpp"
#include "oddcore/random/attowpu/line_writer.hpp"
#include "oddcore/random/attowpu/randomizer.hpp"
#include "oddcore/random/attowpu/unit_bins.hpp"

#include <fmt/format.h>

#include <bit>
#include <utility>

namespace oddcore::attowpu {
namespace {

/// The core's own bins: wires, commands, the data bus and jumps.
class Coverage : public CoverageModel {
public:
    Coverage() {
        declare_wires();
        for (unsigned unit = 0; unit < unit_kinds.size(); ++unit) {
            declare_unit(unit);
        }
        bins.declare_cross("unit address with wire", {{"0", "1", "2", "3"}, {"alone above 0FH"}});
        bins.declare_cross("bus with", {{"1", "2", "3", "4", "5"}, {"drivers"}});
        bins.declare_cross("jump",
                           {{"quick", "APC_W"}, {"ahead", "to the next byte", "in a high block"}});
        bins.declare_cross(
            "jump", {{"quick back", "APC_W back", "APC_R back", "APC_W out of the attocode"}});
        bins.declare_cross("fetch", {{"of the last byte", "past the attocode",
                                      "across a block's border", "around the end of 16M"}});
        bins.declare_cross("fetch of a byte written", {{"1", "2", "3", "4"}, {"attocycles ago"}});
        bins.declare_cross("halt",
                           {{"after a command", "after a wire change", "in the last byte"}});
        declare_calculations(bins);
        UnitWatch::declare(bins);
    }

    void start(const Image& /*image*/, const Config& config) override {
        units_.emplace(bins, config);
        run_ = {.attocode_bytes = memories(config)[attocode_memory].words,
                .present = present_units(config)};
    }

    void observe(ByteSpan records) override {
        for_each_record<Retire>(records, [this](const Retire& record) { observe_step(record); });
    }

private:
    struct Run {
        std::uint64_t attocode_bytes = 0;
        std::bitset<unit_kinds.size()> present;
        std::bitset<unit_kinds.size()> drivers;
        std::uint64_t attocycle = 0;
        std::uint64_t wires = 0;
        std::uint32_t temp = 0;
        std::uint64_t last_command = 0; ///< Its attocycle.
        unsigned last_unit = 0;
        std::uint64_t last_patch = 0; ///< The attocycle of the last write to the attocode.
        std::uint32_t patched_address = UINT32_MAX;
    };

    /// These come first, so an instruction and its wire's level give the index.
    void declare_wires() {
        for (unsigned byte = 0; byte < instruction_for(Action::halt, 0); ++byte) {
            bins.declare_cross("wire " + to_assembly(static_cast<std::uint8_t>(byte)),
                               {{"when low", "when high"}});
        }
    }

    void declare_unit(unsigned unit) {
        const UnitKind& kind = unit_kinds.at(unit);
        const bool has_output = !kind.commands.empty() && kind.commands[0] == "STOP";
        for (Operation operation{unit, 0}; operation.code < 1U << kind.code_bits;
             ++operation.code) {
            bins.declare("command " + operation.title());
            // The aPC's output would garble a jump's target, and so end the program.
            if (has_output && !operation.name().empty() && !operation.jumps()) {
                bins.declare(fmt::format("command {} with its output on", operation.title()));
            }
        }
        const std::string start = fmt::format("unit {}", kind.name);
        bins.declare_cross(start, {{"with junk above its code", "under a held execution bit",
                                    "twice in three attocycles", "with DATA changed by a driver"}});
        if (kind.optional) {
            bins.declare(start + " absent");
        }
        if (has_output) {
            bins.declare_cross(start, {{"drives alone", "drives with another"}});
        }
    }

    void observe_step(const Retire& record) {
        ++run_.attocycle;
        observe_fetch(record);
        if (record.halt != 0) {
            bins.hit_named("halt after a",
                           run_.last_command + 1 == run_.attocycle ? "command" : "wire change");
            bins.hit_named_if(record.address + 1 == run_.attocode_bytes, "halt in the last byte");
            return;
        }
        const std::uint64_t before = std::exchange(run_.wires, apply(record.insn, run_.wires));
        const std::uint64_t changed = before ^ run_.wires;
        bins.hit(2 * record.insn + (before >> (63 - wire_of(record.insn)) & 1U));
        if (record.command != 0) {
            observe_command(record, execution_bit.read(before) != 0);
        } else if (jump_bit.read(changed & run_.wires) != 0) {
            observe_jump(record, "quick");
            units_->observe_timing(record, run_.attocycle);
        } else if (execution_bit.read(changed & run_.wires) != 0) {
            observe_unanswered(record.unit());
        }
    }

    void observe_fetch(const Retire& record) {
        bins.hit_named_if(record.address + 1 == run_.attocode_bytes, "fetch of the last byte");
        bins.hit_named_if(record.address == run_.attocode_bytes, "fetch past the attocode");
        bins.hit_named_if(record.address + 1 == max_attocode_bytes && record.next_address == 0,
                          "fetch around the end of 16M");
        bins.hit_named_if(record.next_address == record.address + 1 &&
                              record.next_address % block == 0 &&
                              record.next_address < run_.attocode_bytes,
                          "fetch across a block's border");
        const std::uint64_t age = run_.attocycle - run_.last_patch;
        bins.hit_named_if(record.address == run_.patched_address && age <= 4,
                          "fetch of a byte written", static_cast<std::uint32_t>(age),
                          "attocycles ago");
    }

    void observe_jump(const Retire& record, std::string_view kind) {
        bins.hit_named("jump", kind,
                       record.next_address <= record.address       ? "back"
                       : record.next_address == record.address + 1 ? "to the next byte"
                                                                   : "ahead");
        bins.hit_named_if(kind != "APC_R" && record.address >= block, "jump", kind,
                          "in a high block");
        bins.hit_named_if(kind == "APC_W" && record.next_address >= run_.attocode_bytes,
                          "jump APC_W out of the attocode");
    }

    void observe_unanswered(std::uint32_t unit) {
        if (unit < unit_kinds.size()) {
            bins.hit_named_if(!run_.present[unit], "unit", unit_kinds.at(unit).name, "absent");
        } else if (std::has_single_bit(unit >> 4U)) {
            bins.hit_named("unit address with wire",
                           static_cast<std::uint32_t>(8 - std::bit_width(unit)), "alone above 0FH");
        }
    }

    void observe_command(const Retire& record, bool held) {
        const Operation operation = Operation::on(record.bus);
        const std::string_view unit = operation.kind().name;
        const std::string title = operation.title();
        bins.hit_named("command", title);
        bins.hit_named_if(run_.drivers[operation.unit] && !operation.name().empty() &&
                              !operation.jumps(),
                          "command", title, "with its output on");
        bins.hit_named_if(command_wires.read(record.bus) != operation.code, "unit", unit,
                          "with junk above its code");
        bins.hit_named_if(held, "unit", unit, "under a held execution bit");
        bins.hit_named_if(run_.last_unit == operation.unit &&
                              run_.attocycle - run_.last_command <= 2,
                          "unit", unit, "twice in three attocycles");
        bins.hit_named_if(record.data != data_bus.read(run_.wires), "unit", unit,
                          "with DATA changed by a driver");
        run_.last_command = run_.attocycle;
        run_.last_unit = operation.unit;
        observe_drivers(operation);
        units_->observe_timing(record, run_.attocycle);
        units_->observe_command(record, run_.attocycle);
        if (operation.calculates()) {
            observe_calculation(bins, operation, {record.data, run_.temp});
        } else if (operation.unit == temp_unit) {
            run_.temp = record.reg0;
        } else if (operation.jumps()) {
            observe_jump(record, operation.name());
        } else if (operation.unit == attocode_unit && record.write_size != 0) {
            run_.last_patch = run_.attocycle;
            run_.patched_address = record.write_address;
        }
    }

    /// An output counts only where the core's wires are all high, and so let it be seen.
    void observe_drivers(Operation operation) {
        const bool starts = operation.starts_output();
        run_.drivers[operation.unit] =
            starts || (run_.drivers[operation.unit] && !operation.ends_output());
        if (starts && data_bus.read(run_.wires) == UINT32_MAX) {
            const auto count = static_cast<std::uint32_t>(run_.drivers.count());
            bins.hit_named("bus with", std::min(count, 5U), "drivers");
            bins.hit_named("unit", operation.kind().name,
                           count == 1 ? "drives alone" : "drives with another");
        }
    }

    static constexpr std::uint32_t block = 1U << jump_wires.count;

    std::optional<UnitWatch> units_;
    Run run_;
};

} // namespace

std::unique_ptr<CoverageModel> make_coverage() {
    return std::make_unique<Coverage>();
}

} // namespace oddcore::attowpu
