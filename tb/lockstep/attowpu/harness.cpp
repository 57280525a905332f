#include "oddcore/lockstep/attowpu/harness.hpp"

#include "oddcore/support/error.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace oddcore::attowpu {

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

void list_writes(const Retire& record, std::vector<MemoryRequest>& writes) {
    const std::uint32_t unit = record.unit();
    if (unit == lcd_unit && record.clear != 0) {
        const std::uint32_t first = working_buffer(record.control);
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

void set_straps(const Pins& pins, const Config& config) {
    const std::vector<MemoryShape> shapes = memories(config);
    const auto size_of = [&](MemoryIndex index) {
        return static_cast<std::uint32_t>(shapes[index].words);
    };
    pins.units_i = present_units(config);
    pins.attocode_size_i = size_of(attocode_memory);
    pins.memory_a_size_i = size_of(a_memory);
    pins.memory_b_size_i = size_of(b_memory);
    pins.memory_b_writable_i = memory_b_is_writable(config) ? 1 : 0;
    pins.clock_hz_i = static_cast<std::uint32_t>(config.number(keys::clock_hz));
    pins.key_byte_mode_i = config.flag(keys::byte_mode) ? 1 : 0;
}

void set_inputs(const Pins& pins, const Inputs& inputs) {
    pins.keys_i = inputs.letter_keys;
    pins.numeric_keys_i = static_cast<std::uint16_t>(inputs.numeric_keys);
    pins.switches0_i = inputs.switches[0];
    pins.switches1_i = inputs.switches[1];
    pins.switches2_i = inputs.switches[2];
    pins.switches3_i = inputs.switches[3];
}

namespace {

bool is_inside_core(std::size_t memory) {
    return memory >= register_memory && memory <= text_memory;
}

} // namespace

void Harness::reset(const Image& image, const Config& config, const InputLog& /*input*/) {
    shapes_ = memories(config);
    memories_.load(image, shapes_);
    ports_ = {};
    script_ = InputScript(config);
    idle_watch_ = IdleWatch(script_.last_change());
    wires_ = 0;
    queue_is_running_ = false;
    held_cells_ = {};
    state_ = {};

    const Pins& pins = pins_.emplace(power_up(config));
    set_straps(pins, config);
    set_inputs(pins, script_.after(progress().steps));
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

Pause Harness::proceed() {
    const Pins& pins = *pins_;
    const bool watches = progress().budget.may_idle || progress().budget.watches_idle;
    if (watches) {
        idle_watch_.catch_up(progress().steps, wires_, queue_is_running_);
    }
    while (!progress().budget_spent() && !progress().complaint) {
        tick(pins);
        watch_for_hang(pins.retire_valid_o != 0);
        if (pins.stopped_o > (pins.retire_valid_o & pins.retire_halt_o)) {
            complain_of_false_stop("stopped_o");
        }
        if (pins.retire_valid_o == 0) {
            continue;
        }
        const Retire record = sample_record(pins);
        accept(record);
        if (record.halt != 0) {
            return finish(pins);
        }
        if (progress().steps >= script_.next_change()) {
            set_inputs(pins, script_.after(progress().steps));
        }
        if (watches && idle_watch_.observe(record) && progress().budget.may_idle &&
            !progress().complaint) {
            return Pause::idle;
        }
    }
    return progress().complaint ? Pause::broken : Pause::budget;
}

void Harness::tick(const Pins& pins) {
    auto& [code, data, lcd] = ports_;
    const std::uint32_t garbage = noise() >> 8U;
    pins.code_rdata_i = static_cast<std::uint8_t>(memories_.read_data(code, garbage));
    pins.mem_rdata_i = static_cast<std::uint8_t>(memories_.read_data(data, garbage));
    pins.lcd_rdata_i = static_cast<std::uint32_t>(memories_.read_data(lcd, garbage));
    pins.code_ready_i = ready() ? 1 : 0;
    pins.mem_ready_i = ready() ? 1 : 0;
    pins.lcd_ready_i = ready() ? 1 : 0;
    settle();
    memories_.serve(code, pins.code_req_o, pins.code_ready_i, [&] {
        return MemoryRequest::of(attocode_memory, pins.code_addr_o, pins.code_we_o,
                                 pins.code_wdata_o);
    });
    memories_.serve(data, pins.mem_req_o, pins.mem_ready_i, [&] {
        return MemoryRequest::of(a_memory + pins.mem_select_o, pins.mem_addr_o, pins.mem_we_o,
                                 pins.mem_wdata_o);
    });
    memories_.serve(lcd, pins.lcd_req_o, pins.lcd_ready_i, [&] {
        return MemoryRequest::of(lcd_memory, pins.lcd_addr_o, pins.lcd_we_o, pins.lcd_wdata_o);
    });
    rise();
}

void Harness::accept(const Retire& record) {
    reported_writes_.clear();
    if (record.queue_step != QueueStep::none) {
        queue_is_running_ = record.queue_address != queue_cells - 1;
    }
    if (record.command != 0) {
        list_writes(record, reported_writes_);
        held_cells_.observe(record);
        if (record.unit() == queue_unit) {
            queue_is_running_ = (record.control & queue_runs) != 0;
        }
    }
    memories_.check_writes(reported_writes_);

    wires_ = apply(record.insn, wires_);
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
    if (!is_inside_core(index)) {
        return memories_.copy(index);
    }
    Bytes cells;
    const std::array ports_before = ports_;
    if (look_and_take_back([&] { cells = peek(index); })) {
        ports_ = ports_before;
    }
    return cells;
}

Bytes Harness::peek(std::size_t index) {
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

void Harness::read_memory(std::size_t index, std::uint64_t offset, std::span<std::uint8_t> bytes) {
    if (is_inside_core(index)) {
        Engine::read_memory(index, offset, bytes);
    } else {
        memories_.read(index, offset, bytes);
    }
}

void Harness::write_memory(std::size_t index, std::uint64_t offset, ByteSpan bytes) {
    if (is_inside_core(index)) {
        throw Error(fmt::format("the {} memory is inside the RTL, which has no port to write it",
                                shapes_[index].name));
    }
    Bytes before(bytes.size());
    memories_.read(index, offset, before);
    for (std::size_t i = 0; has_run() && i < bytes.size(); ++i) {
        if (bytes[i] != before[i]) {
            held_cells_.require_free(index, offset + i, state_.apc);
        }
    }
    memories_.write(index, offset, bytes);
    idle_watch_.start_afresh();
}

void Harness::operate(std::string_view control, std::uint64_t value) {
    script_.operate(progress().steps, control, value);
    set_inputs(*pins_, script_.after(progress().steps));
    idle_watch_.start_afresh();
}

bool Harness::leave(Pause stop) {
    if (stop == Pause::idle) {
        idle_watch_.start_afresh();
    }
    return stop == Pause::idle;
}

void Harness::archive(Archive& archive) {
    archive_circuit(archive.within("rtl"));
    memories_.archive(archive.within("memory"));
    script_.archive(archive.within("inputs"));
    idle_watch_.archive(archive.within("idle"));
    archive.number("wires", wires_);
    archive.number("queue_is_running", queue_is_running_);
    archive_bytes(archive, "ports", ports_);
    archive_bytes(archive, "held_cells", held_cells_);
    archive_bytes(archive, "state", state_);
}

} // namespace oddcore::attowpu
