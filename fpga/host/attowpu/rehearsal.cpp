#include "oddcore/board/attowpu/rehearsal.hpp"

#include "oddcore/board/attowpu/pixels.hpp"
#include "oddcore/isa/attowpu/retire.hpp"
#include "oddcore/isa/attowpu/settings.hpp"
#include "oddcore/run/run.hpp"

#include <fmt/format.h>

namespace oddcore::attowpu {
namespace {

constexpr std::uint64_t attocycles_rehearsed = 20'000'000;

/// Notes the first trouble with each unit.
class ObstacleWatch : public Host {
public:
    explicit ObstacleWatch(const Config& config)
        : present_(present_units(config)), shapes_(memories(config)),
          b_is_writable_(memory_b_is_writable(config)) {}

    void trace(ByteSpan records) override {
        for_each_record<Retire>(records, [this](const Retire& record) {
            ++attocycles_;
            // A record shows no command to a unit that is not there.
            const std::uint64_t changed = std::exchange(bus_, record.bus) ^ record.bus;
            if ((changed & (address_bus.mask() | execution_bit.mask())) != 0 &&
                execution_bit.read(record.bus) != 0 && record.unit() < unit_kinds.size()) {
                watch_command(record);
            }
        });
    }

    bool keep_going(std::uint64_t steps) override { return steps < attocycles_rehearsed; }

    std::vector<board::Rehearsal::Obstacle> obstacles;

private:
    void watch_command(const Retire& record) {
        const std::uint32_t unit = record.unit();
        const UnitKind& kind = unit_kinds[unit];
        const std::string_view command =
            kind.command_name(kind.code_in(command_wires.read(record.bus)));
        if (command == "STOP" || noted_[unit]) {
            return;
        }
        if ((present_ >> unit & 1U) == 0) {
            note(record, Severity::error,
                 fmt::format("uses the unit at {:02X}H, which the board leaves out (units.{})",
                             unit, kind.name));
        } else if (unit == lcd_unit) {
            watch_lcd(record, command);
        } else if (unit == memory_a_unit || (unit == memory_b_unit && b_is_writable_)) {
            watch_memory(record, command, shapes_[a_memory + unit - memory_a_unit]);
        }
    }

    void watch_lcd(const Retire& record, std::string_view command) {
        if (record.write_size != 0 &&
            colour_of(pixel_of(record.write_value)) != record.write_value) {
            colour_was_lost_ = true;
        }
        if (colour_was_lost_ && command == "LCD_DO") {
            note(record, Severity::warning,
                 "reads a pixel back, but the board's LCD keeps only 5, 6 and 5 bits of a colour, "
                 "so it may differ from the model");
        }
    }

    void watch_memory(const Retire& record, std::string_view command, const MemoryShape& memory) {
        const unsigned cell_bytes = (record.control >> 6U) + 1;
        const bool writes = command == "M_WR" || command == "M_WN" || command == "M_WP";
        const bool reads_outside =
            command == "M_OD" &&
            (record.reg1 != 0 || (std::uint64_t{record.reg0} + 1) * cell_bytes > memory.words);
        if (reads_outside || (writes && record.write_size < cell_bytes)) {
            note(record, Severity::warning,
                 fmt::format("goes beyond the board's {} bytes of {}", memory.words,
                             memory.size_key));
        }
    }

    void note(const Retire& record, Severity severity, std::string_view text) {
        noted_[record.unit()] = true;
        obstacles.push_back({severity, record.address,
                             fmt::format("in attocycle {} the program {}", attocycles_, text)});
    }

    unsigned present_;
    std::vector<MemoryShape> shapes_;
    bool b_is_writable_;
    std::uint64_t attocycles_ = 0;
    std::uint64_t bus_ = 0;
    bool colour_was_lost_ = false;
    std::array<bool, unit_kinds.size()> noted_{};
};

} // namespace

board::Rehearsal rehearse(const Machine& machine, const Image& image, const Config& config,
                          std::uint64_t max_steps) {
    InputLog no_input{.ended = true};
    Engine& model = process_model(machine);
    model.load(image, config, no_input);
    ObstacleWatch watch(config);
    const RunResult result = run(model, {machine, image, config, no_input, max_steps, true}, watch);
    return {std::move(watch.obstacles), result.stop == Stop::idle ? result.steps : unlimited};
}

} // namespace oddcore::attowpu
