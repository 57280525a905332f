#include "oddcore/debugger/attowpu/support.hpp"

#include "oddcore/isa/attowpu/disassembler.hpp"
#include "oddcore/isa/attowpu/inputs.hpp"
#include "oddcore/isa/attowpu/retire.hpp"
#include "oddcore/isa/attowpu/settings.hpp"
#include "oddcore/isa/attowpu/unit_registers.hpp"

#include <fmt/format.h>

namespace oddcore::attowpu {
namespace {

Disassembled disassemble_at(const WordAt& word_at, std::uint64_t address) {
    return {to_assembly(static_cast<std::uint8_t>(word_at(address).value()))};
}

std::size_t memory_of_unit(std::uint32_t unit) {
    switch (unit) {
    case memory_a_unit: return a_memory;
    case memory_b_unit: return b_memory;
    case registers_unit: return register_memory;
    case queue_unit: return queue_memory;
    case text_unit: return text_memory;
    case lcd_unit: return lcd_memory;
    default: return attocode_memory;
    }
}

void add_writes(ByteSpan bytes, std::vector<Words>& written) {
    const auto record = record_from<Retire>(bytes);
    if (record.queue_step == QueueStep::stored) {
        written.push_back({queue_memory, record.queue_address});
    }
    if (record.clear != 0) {
        written.push_back({memory_of_unit(record.unit()), 0, 2 * lcd_pixels});
    } else if (record.write_size != 0) {
        // That is too many for a memory whose cells have several bytes, which does no harm.
        written.push_back({memory_of_unit(record.unit()), record.write_address, record.write_size});
    }
}

/// Each unit's registers, as its last command left them.
class UnitRegisters : public CopyableFollower<UnitRegisters> {
public:
    void observe(ByteSpan records) override {
        for_each_record<Retire>(records, [this](const Retire& record) {
            if (record.command == 0 || record.unit() >= unit_kinds.size()) {
                return;
            }
            if (is_calculator(record.unit())) {
                values_[out_unit][0] = record.reg0;
            } else {
                values_[record.unit()] = {record.reg0, record.reg1, record.reg2};
            }
        });
    }

    void add_registers(std::vector<Register>& registers) const override {
        for (std::uint32_t unit = 0; unit < unit_kinds.size(); ++unit) {
            // The state has the lamps and the tone, and a timer's other two are of any timer.
            const bool is_left_out =
                is_calculator(unit) || unit == leds_unit || unit == speaker_unit;
            const std::size_t count = is_left_out ? 0 : unit == timers_unit ? 1 : 3;
            for (std::size_t i = 0; i < count && !unit_register_names[unit][i].empty(); ++i) {
                registers.push_back(
                    {fmt::format("{}.{}", unit_kinds[unit].name, unit_register_names[unit][i]), "",
                     values_[unit][i]});
            }
        }
    }

private:
    static bool is_calculator(std::uint32_t unit) { return unit == alu_unit || unit == fpu_unit; }

    std::array<std::array<std::optional<std::int64_t>, 3>, unit_kinds.size()> values_;
};

std::vector<Control> controls() {
    std::vector<Control> all{
        {keys_control, "The keys held down, such as W or AD; without any, none is", 64, keys_held}};
    for (const std::string_view row : switch_controls) {
        all.push_back({row, "That row of switches, as a number", 32});
    }
    return all;
}

} // namespace

const DebugSupport& debug_support() {
    static const DebugSupport support{
        .counter = "apc",
        .next_address = "next_address",
        .disassemble = disassemble_at,
        .add_writes = add_writes,
        .data_memory = a_memory,
        .runs_command = [](ByteSpan bytes) { return record_from<Retire>(bytes).command != 0; },
        .make_follower = []() -> std::unique_ptr<Follower> {
            return std::make_unique<UnitRegisters>();
        },
        .controls = controls(),
    };
    return support;
}

} // namespace oddcore::attowpu
