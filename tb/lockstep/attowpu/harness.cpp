#include "oddcore/tb/lockstep/attowpu/harness.hpp"

#include <nlohmann/json.hpp>

namespace oddcore::attowpu {
namespace {

Retire sample_record(const Pins& pins) {
    return {.bus = pins.retire_bus_o,
            .address = pins.retire_address_o,
            .next_address = pins.retire_next_address_o,
            .data = pins.retire_data_o,
            .reg0 = pins.retire_reg0_o,
            .reg1 = pins.retire_reg1_o,
            .reg2 = pins.retire_reg2_o,
            .write_address = pins.retire_write_address_o,
            .write_value = pins.retire_write_value_o,
            .queue_value = pins.retire_queue_value_o,
            .queue_address = pins.retire_queue_address_o,
            .write_size = pins.retire_write_size_o,
            .insn = pins.retire_insn_o,
            .halt = pins.retire_halt_o,
            .command = pins.retire_command_o,
            .control = pins.retire_control_o,
            .clear = pins.retire_clear_o,
            .queue_step = QueueStep{pins.retire_queue_step_o}};
}

/// The writes that a record says were made on the core's pins.
void list_writes(const Retire& record, std::vector<MemoryRequest>& writes) {
    const std::uint32_t unit = record.unit();
    if (unit == lcd_unit && record.clear != 0) {
        constexpr std::uint8_t second_buffer = 0x0C; // BE and BM
        const std::uint32_t first =
            (record.control & second_buffer) == second_buffer ? lcd_pixels : 0;
        for (std::uint32_t pixel = 0; pixel < lcd_pixels; ++pixel) {
            writes.push_back({lcd_memory, first + pixel, true, 0});
        }
    } else if (unit == lcd_unit && record.write_size != 0) {
        writes.push_back({lcd_memory, record.write_address, true, record.write_value});
    } else if (unit == attocode_unit || unit == memory_a_unit || unit == memory_b_unit) {
        const std::uint32_t memory =
            unit == attocode_unit ? attocode_memory : a_memory + unit - memory_a_unit;
        for (std::uint32_t i = 0; i < record.write_size; ++i) {
            writes.push_back(
                {memory, record.write_address + record.write_size - 1 - i, true,
                 static_cast<std::uint8_t>(std::uint64_t{record.write_value} >> (8 * i))});
        }
    }
}

} // namespace

void Harness::reset(const Image& image, const Config& config, const InputLog& /*input*/) {
    shapes_ = memories(config);
    memories_.load(image, shapes_);
    ports_ = {};
    script_ = InputScript(config);
    idle_watch_ = IdleWatch(script_.last_change());
    state_ = {};

    const Pins& pins = pins_.emplace(power_up(config));
    set_straps(pins, config);
    set_inputs(pins);
    pins.hold_i = pins.peek_memory_i = pins.peek_addr_i = 0;
    pins.code_ready_i = pins.mem_ready_i = pins.lcd_ready_i = 0;
    pins.code_rdata_i = pins.mem_rdata_i = 0;
    pins.lcd_rdata_i = 0;
    pins.rst_i = 1;
    settle();
    if ((pins.code_req_o | pins.mem_req_o | pins.lcd_req_o) != 0) {
        complain("the RTL makes a request during reset");
    }
    pulse_reset();
}

void Harness::set_straps(const Pins& pins, const Config& config) {
    const auto size_of = [&](MemoryIndex index) {
        return static_cast<std::uint32_t>(shapes_[index].words);
    };
    pins.units_i = present_units(config);
    pins.attocode_size_i = size_of(attocode_memory);
    pins.memory_a_size_i = size_of(a_memory);
    pins.memory_b_size_i = size_of(b_memory);
    pins.memory_b_writable_i = memory_b_is_writable(config) ? 1 : 0;
    pins.clock_hz_i = static_cast<std::uint32_t>(config.number(keys::clock_hz));
    pins.key_byte_mode_i = config.flag(keys::byte_mode) ? 1 : 0;
}

void Harness::set_inputs(const Pins& pins) {
    const Inputs& inputs = script_.after(progress().steps);
    pins.keys_i = inputs.letter_keys;
    pins.numeric_keys_i = static_cast<std::uint16_t>(inputs.numeric_keys);
    pins.switches0_i = inputs.switches[0];
    pins.switches1_i = inputs.switches[1];
    pins.switches2_i = inputs.switches[2];
    pins.switches3_i = inputs.switches[3];
}

Pause Harness::proceed() {
    const Pins& pins = *pins_;
    while (!progress().budget_spent() && !progress().complaint) {
        tick(pins);
        watch_for_hang(pins.retire_valid_o != 0);
        if (pins.stopped_o > (pins.retire_valid_o & pins.retire_halt_o)) {
            complain("stopped_o shows a stop that has not happened");
        }
        if (pins.retire_valid_o == 0) {
            continue;
        }
        const Retire record = sample_record(pins);
        accept(record);
        if (record.halt != 0) {
            return finish(pins);
        }
        if (progress().budget.may_idle && idle_watch_.observe(record) && !progress().complaint) {
            return Pause::idle;
        }
        set_inputs(pins);
    }
    return progress().complaint ? Pause::broken : Pause::budget;
}

void Harness::tick(const Pins& pins) {
    auto& [code, data, lcd] = ports_;
    const std::uint32_t garbage = noise() >> 8U;
    pins.code_rdata_i = static_cast<std::uint8_t>(code.read_data.value_or(garbage));
    pins.mem_rdata_i = static_cast<std::uint8_t>(data.read_data.value_or(garbage));
    pins.lcd_rdata_i = static_cast<std::uint32_t>(lcd.read_data.value_or(garbage));
    pins.code_ready_i = ready() ? 1 : 0;
    pins.mem_ready_i = ready() ? 1 : 0;
    pins.lcd_ready_i = ready() ? 1 : 0;
    settle();
    serve(code,
          MemoryRequest::at_pins(pins.code_req_o, attocode_memory, pins.code_addr_o, pins.code_we_o,
                                 pins.code_wdata_o),
          pins.code_ready_i);
    serve(data,
          MemoryRequest::at_pins(pins.mem_req_o, a_memory + pins.mem_select_o, pins.mem_addr_o,
                                 pins.mem_we_o, pins.mem_wdata_o),
          pins.mem_ready_i);
    serve(lcd,
          MemoryRequest::at_pins(pins.lcd_req_o, lcd_memory, pins.lcd_addr_o, pins.lcd_we_o,
                                 pins.lcd_wdata_o),
          pins.lcd_ready_i);
    rise();
}

void Harness::serve(MemoryPort& port, const std::optional<MemoryRequest>& offered,
                    std::uint8_t is_ready) {
    const std::optional<MemoryRequest> request =
        handshake(port.waiting, offered, is_ready, "a memory request");
    port.read_data = request ? memories_.serve(*request) : std::nullopt;
}

void Harness::accept(const Retire& record) {
    reported_writes_.clear();
    if (record.command != 0) {
        list_writes(record, reported_writes_);
    }
    memories_.check_writes(reported_writes_);

    state_.bus = record.bus;
    state_.apc = record.next_address;
    if (record.unit() == text_unit && record.clear != 0) {
        state_.text = {};
    } else if (record.unit() == text_unit && record.write_size != 0 &&
               record.write_address < text_cells) {
        state_.text[record.write_address] = static_cast<std::uint8_t>(record.write_value);
    }
    progress().retire(record, true);
}

Pause Harness::finish(const Pins& pins) {
    watch_after_stop([&] {
        tick(pins);
        return (pins.retire_valid_o | pins.code_req_o | pins.mem_req_o | pins.lcd_req_o) != 0;
    });
    return stop_with(std::nullopt);
}

nlohmann::ordered_json Harness::state() {
    const Pins& pins = *pins_;
    state_.leds = {pins.leds0_o, pins.leds1_o, pins.leds2_o, pins.leds3_o};
    state_.lcd_buffer = pins.lcd_shown_o;
    state_.speaker = pins.speaker_frequency_o;
    state_.speaker_level = pins.speaker_o != 0;
    return state_json(state_);
}

Bytes Harness::memory(std::size_t index) {
    if (index < register_memory || index > text_memory) {
        return memories_.copy(index);
    }
    const Pins& pins = *pins_;
    pins.hold_i = 1;
    constexpr int clocks_to_clear_after_reset = 300;
    for (int i = 0; progress().steps == 0 && i < clocks_to_clear_after_reset; ++i) {
        tick(pins);
    }
    std::vector<std::uint32_t> cells(shapes_[index].words);
    pins.peek_memory_i = static_cast<std::uint8_t>(index - register_memory);
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
        pins.peek_addr_i = static_cast<std::uint8_t>(cell);
        tick(pins);
        cells[cell] = pins.peek_data_o;
    }
    pins.hold_i = 0;
    return shapes_[index].pack(cells);
}

} // namespace oddcore::attowpu
