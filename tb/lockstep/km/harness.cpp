#include "oddcore/lockstep/km/harness.hpp"

#include "oddcore/systemc/km/state.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace oddcore::km {

Retire sample_record(const Pins& pins) {
    return {.insn = pins.retire_insn_o,
            .ip = pins.retire_ip_o,
            .next_ip = pins.retire_next_ip_o,
            .rd_value = pins.retire_rd_value_o,
            .sp = pins.retire_sp_o,
            .fault_addr = pins.retire_fault_addr_o,
            .mem_addr = pins.retire_mem_addr_o,
            .mem_value = pins.retire_mem_value_o,
            .mem_size = pins.retire_mem_size_o,
            .mem_segment = Space{pins.retire_mem_segment_o},
            .rd = pins.retire_rd_o,
            .flags = pins.retire_flags_o,
            .io = Io{pins.retire_io_o},
            .io_byte = pins.retire_io_byte_o,
            .halt = pins.retire_halt_o,
            .fault = FaultCode{pins.retire_fault_o},
            .last = pins.retire_last_o};
}

void set_straps(const Pins& pins, const Config& config) {
    const std::vector<MemoryShape> shapes = memories(config);
    const auto size_of = [&](Space space) {
        return static_cast<std::uint32_t>(shapes[index_of(space)].words);
    };
    pins.code_size_i = size_of(Space::code);
    pins.data_size_i = size_of(Space::data);
    pins.stack_size_i = size_of(Space::stack);
    const std::string& suffix = config.text(outd_suffix_key);
    pins.outd_suffix_i = read_little_endian(as_bytes(suffix));
    pins.outd_suffix_len_i = static_cast<std::uint8_t>(suffix.size());
}

void list_writes(const Retire& record, std::vector<MemoryRequest>& writes) {
    for (std::uint32_t i = 0; i < record.mem_size; ++i) {
        writes.push_back({static_cast<std::uint32_t>(record.mem_segment), record.mem_addr + i, true,
                          static_cast<std::uint8_t>(std::uint64_t{record.mem_value} >> (8 * i))});
    }
}

void Harness::reset(const Image& image, const Config& config, const InputLog& input) {
    memories_.load(image, memories(config));
    input_ = &input;
    previous_ip_ = 0;
    memory_port_ = {};
    waiting_output_.reset();
    transfers_.clear();

    const Pins& pins = pins_.emplace(power_up(config));
    set_straps(pins, config);
    pins.peek_sel_i = 0;
    drive_inputs(pins);
    pulse_reset();
}

Pause Harness::proceed() {
    const Pins& pins = *pins_;
    while (!progress().budget_spent()) {
        // The clock stands still meanwhile, so that slow input cannot change the core's timing.
        if (pins.rx_req_o != 0 && !has_input() && !input_->ended) {
            return Pause::input;
        }
        drive_inputs(pins);
        settle();
        if ((pins.stopped_o | pins.fault_o) != 0) {
            complain_of_false_stop("stopped_o or fault_o");
        }
        memories_.serve(memory_port_, pins.mem_req_o, pins.mem_ready_i, [&] {
            return MemoryRequest::of(pins.mem_segment_o, pins.mem_addr_o, pins.mem_we_o,
                                     pins.mem_wdata_o);
        });
        if ((pins.tx_valid_o | pins.rx_take_o) != 0 || waiting_output_) {
            serve_console(pins);
        }
        const bool retires = pins.retire_valid_o != 0;
        const Retire record = retires ? sample_record(pins) : Retire();
        rise();
        watch_for_hang(retires);
        if (retires) {
            check_against_pins(record);
            progress().retire(record, record.last != 0);
            if (record.halt != 0 || record.fault != FaultCode::none) {
                return finish(record);
            }
            previous_ip_ = record.last != 0 ? record.ip : previous_ip_;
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
    archive_bytes(archive, "memory_port", memory_port_);
    archive.number("waiting_output", waiting_output_);
    archive.number("previous_ip", previous_ip_);
    if (archive.restores()) {
        transfers_.clear();
    }
}

[[gnu::always_inline]] inline void Harness::drive_inputs(const Pins& pins) {
    const auto garbage = static_cast<std::uint8_t>(noise());
    pins.mem_rdata_i = static_cast<std::uint8_t>(memories_.read_data(memory_port_, garbage));
    pins.mem_ready_i = ready() ? 1 : 0;
    pins.tx_ready_i = ready() ? 1 : 0;
    const bool answers = pins.rx_req_o != 0 && ready();
    pins.rx_valid_i = answers && has_input() ? 1 : 0;
    pins.rx_end_i = answers && !has_input() ? 1 : 0;
    pins.rx_data_i = pins.rx_valid_i != 0
                         ? static_cast<std::uint8_t>(input_->bytes[progress().input_position])
                         : garbage;
}

void Harness::serve_console(const Pins& pins) {
    if (const std::optional<std::uint8_t> sent = handshake(
            waiting_output_, pins.tx_valid_o != 0 ? std::optional(pins.tx_data_o) : std::nullopt,
            pins.tx_ready_i, "a console byte")) {
        progress().output += static_cast<char>(*sent);
        transfers_.push_back({Io::sent, *sent});
    }
    if (pins.rx_take_o != 0 && pins.rx_valid_i != 0) {
        ++progress().input_position;
        transfers_.push_back({Io::consumed, pins.rx_data_i});
    }
}

void Harness::check_against_pins(const Retire& record) {
    reported_writes_.clear();
    list_writes(record, reported_writes_);
    memories_.check_writes(reported_writes_);
    if (record.io != Io::none || !transfers_.empty()) {
        check_transfers(record);
    }
}

void Harness::check_transfers(const Retire& record) {
    const Transfer reported{record.io, record.io_byte};
    const std::span<const Transfer> expected(&reported, record.io == Io::none ? 0 : 1);
    if (!std::ranges::equal(expected, transfers_)) {
        const auto describe = [](std::span<const Transfer> transfers) {
            std::vector<std::string> items;
            for (const Transfer& transfer : transfers) {
                items.push_back(fmt::format(
                    "{}={:02x}", transfer.direction == Io::sent ? "out" : "in", transfer.byte));
            }
            return items;
        };
        complain_of_pins(describe(expected), describe(transfers_));
    }
    transfers_.clear();
}

Pause Harness::finish(const Retire& record) {
    const Pins& pins = *pins_;
    watch_after_stop([&] {
        drive_inputs(pins);
        settle();
        const bool active =
            (pins.mem_req_o | pins.tx_valid_o | pins.rx_req_o | pins.retire_valid_o) != 0;
        rise();
        return active;
    });
    if (FaultCode{pins.fault_o} != record.fault) {
        complain("fault_o does not show how the RTL stopped", true);
    }
    return stop_with(record.fault == FaultCode::none
                         ? std::nullopt
                         : std::optional(describe_fault(record, previous_ip_)));
}

nlohmann::ordered_json Harness::state() {
    const Pins& pins = *pins_;
    const auto peek = [&](std::uint8_t selector) {
        pins.peek_sel_i = selector;
        evaluate();
        return pins.peek_data_o;
    };
    State state;
    for (std::uint8_t code = 1; is_register(code); ++code) {
        state.registers[code] = peek(code);
    }
    state.flags = static_cast<std::uint8_t>(peek(7));
    state.ip = peek(0);
    return state_json(state);
}

} // namespace oddcore::km
