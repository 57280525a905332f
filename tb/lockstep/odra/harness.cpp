#include "oddcore/lockstep/odra/harness.hpp"

#include "oddcore/isa/odra/controls.hpp"
#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/lockstep/odra/straps.hpp"
#include "oddcore/support/error.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace oddcore::odra {

Retire sample_record(const Pins& pins) {
    return {.time = pins.retire_time_o,
            .insn = pins.retire_insn_o,
            .a = pins.retire_a_o,
            .m = pins.retire_m_o,
            .write_value = pins.retire_write_value_o,
            .find_instruction = pins.retire_find_instruction_o,
            .find_operand = pins.retire_find_operand_o,
            .address = pins.retire_address_o,
            .next = pins.retire_next_o,
            .b = pins.retire_b_o,
            .write_address = pins.retire_write_address_o,
            .exponent = pins.retire_exponent_o,
            .flags = pins.retire_flags_o,
            .write = Write{pins.retire_write_o},
            .io = pins.retire_io_o,
            .io_value = pins.retire_io_value_o,
            .through_r = static_cast<std::uint8_t>(pins.retire_from_r_o * came_from_r +
                                                   pins.retire_to_r_o * went_to_r),
            .stop = StopCode{pins.retire_stop_o},
            .last = pins.retire_last_o};
}

MemoryRequest write_of(const Retire& record) {
    return {record.write_address / memory_words, record.write_address % memory_words, true,
            record.write_value};
}

namespace {

constexpr std::uint8_t peek_a = 0;
constexpr std::uint8_t peek_m = 7;
constexpr std::uint8_t peek_flags = 8;
constexpr std::uint8_t peek_next = 9;

} // namespace

void Harness::reset(const Image& image, const Config& config, const InputLog& input) {
    memories_.load(image, memories(config));
    hardware_ = Hardware::of(config);
    tally_ = {};
    devices_.load(image, config, input);
    memory_port_ = {};

    const Pins& pins = pins_.emplace(power_up(config));
    drive_straps(pins, hardware_, start_address(image, config));
    pins.peek_sel_i = 0;
    pins.rst_i = 1;
    drive_inputs(pins);
    pulse_reset();
    settle();
}

std::uint64_t Harness::steps_in_batch() const {
    return std::max<std::uint64_t>(1024 / devices_.clocks_per_word(), 1);
}

Pause Harness::proceed() {
    const Pins& pins = *pins_;
    while (!progress().budget_spent()) {
        // The clock stands still meanwhile, so that slow input cannot change the core's timing.
        if (devices_.needs_input(pins)) {
            return Pause::input;
        }
        drive_inputs(pins);
        settle();
        serve_ports(pins);
        const bool retires = pins.retire_valid_o != 0;
        const Retire record = retires ? sample_record(pins) : Retire();
        const bool offers_tick = devices_.offers_tick();
        devices_.count_tick(pins);
        rise();
        if (retires || offers_tick) {
            watch_for_hang(retires);
        }
        if (retires) {
            check_against_pins(record);
            progress().retire(record, record.last != 0);
            if (record.last != 0) {
                end_step(record);
            }
            if (record.stop != StopCode::none) {
                return finish(record);
            }
        }
        if (progress().complaint) {
            return Pause::broken;
        }
    }
    return Pause::budget;
}

void Harness::archive(Archive& archive) {
    archive_circuit(archive.within("rtl"));
    memories_.archive(archive.within("memory"));
    tally_.archive(archive.within("tally"));
    devices_.archive(archive);
    archive_bytes(archive, "memory_port", memory_port_);
}

void Harness::write_memory(std::size_t index, std::uint64_t offset, ByteSpan bytes) {
    if (index != 0 && !hardware_.ferrite) {
        throw Error("a 1003 has no hidden tracks");
    }
    memories_.write(index, offset, bytes);
}

void Harness::operate(std::string_view control, std::uint64_t value) {
    pins_->keys_i = operated_keys(control, value);
}

void Harness::end_step(const Retire& record) {
    tally_.add(record);
    // Only where the checker compares the registers, since peeking is slow.
    if (progress().budget_spent() || record.stop != StopCode::none) {
        check_peek_padding();
    }
}

[[gnu::always_inline]] inline void Harness::drive_inputs(const Pins& pins) {
    const Word garbage = Word{noise()} * 0x81 & word_mask;
    pins.tick_i = devices_.offers_tick() && ready() ? 1 : 0;
    pins.mem_rdata_i = memories_.read_data(memory_port_, garbage);
    pins.mem_ready_i = ready() ? 1 : 0;
    devices_.drive(pins, ready(), garbage);
}

[[gnu::always_inline]] inline void Harness::serve_ports(const Pins& pins) {
    if (pins.stopped_o != 0) {
        complain_of_false_stop("stopped_o");
    }
    memories_.serve(memory_port_, pins.mem_req_o, pins.mem_ready_i, [&] {
        return MemoryRequest::of(pins.mem_hidden_o, pins.mem_addr_o, pins.mem_we_o,
                                 pins.mem_wdata_o);
    });
    devices_.serve(pins);
}

void Harness::check_against_pins(const Retire& record) {
    MemoryRequest write = write_of(record);
    memories_.check_writes({&write, record.write == Write::done ? 1U : 0U});

    const PinDevices::Request reported{.device = device_of(Fields::of(record.insn).tpg),
                                       .code = record.io_value};
    const std::span<const PinDevices::Request> expected(&reported, record.io);
    if (!std::ranges::equal(expected, devices_.transfers)) {
        const auto describe = [](std::span<const PinDevices::Request> transfers) {
            std::vector<std::string> items;
            for (const PinDevices::Request& transfer : transfers) {
                items.push_back(fmt::format("device{}={:02o}", transfer.device, transfer.code));
            }
            return items;
        };
        complain_of_pins(describe(expected), describe(devices_.transfers));
    }
    devices_.transfers.clear();

    if (record.time != devices_.ticks()) {
        complain(fmt::format("the RTL's retire port reports word time {}, but it took {} ticks",
                             record.time, devices_.ticks()));
    }
}

/// state() has no room for the bits above a short register.
void Harness::check_peek_padding() {
    for (std::uint8_t selector = peek_a + 1; selector <= peek_next; ++selector) {
        const unsigned width = selector == peek_flags ? 11 : 13;
        if (selector != peek_m && peek(selector) >> width != 0) {
            complain(
                fmt::format("peek_data_o has more than {} bits for selector {}", width, selector),
                true);
        }
    }
}

Word Harness::peek(std::size_t selector) {
    pins_->peek_sel_i = static_cast<std::uint8_t>(selector);
    evaluate();
    return pins_->peek_data_o;
}

Pause Harness::finish(const Retire& record) {
    const Pins& pins = *pins_;
    watch_after_stop([&] {
        const bool active =
            (pins.mem_req_o | pins.io_req_o | pins.tick_ready_o | pins.retire_valid_o) != 0;
        drive_inputs(pins);
        settle();
        rise();
        return active;
    });
    return stop_with(record.stop == StopCode::halt ? std::nullopt
                                                   : std::optional(describe_fault(record)));
}

nlohmann::ordered_json Harness::state() {
    Registers registers{.a = peek(peek_a),
                        .m = peek(peek_m),
                        .exponent = static_cast<std::uint8_t>(peek(peek_flags) >> 4U),
                        .flags = static_cast<std::uint8_t>(peek(peek_flags) % 16),
                        .next = static_cast<Address>(peek(peek_next))};
    for (std::size_t b = 1; b < registers.short_b.size(); ++b) {
        registers.short_b[b] = static_cast<std::uint16_t>(peek(b));
    }
    return state_json(registers, tally_, hardware_);
}

} // namespace oddcore::odra
