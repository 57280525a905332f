#include "oddcore/lockstep/letters/harness.hpp"

#include "oddcore/isa/letters/memory.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/systemc/letters/core.hpp"

#include <nlohmann/json.hpp>

namespace oddcore::letters {

Retire sample_record(const Pins& pins) {
    return {.ip = pins.retire_ip_o,
            .opcode = pins.retire_opcode_o,
            .first = pins.retire_first_o,
            .second = pins.retire_second_o,
            .next_ip = pins.retire_next_ip_o,
            .rd = pins.retire_rd_o,
            .rd_value = pins.retire_rd_value_o,
            .comparison = Relation{pins.retire_comparison_o},
            .write = pins.retire_write_o,
            .write_addr = pins.retire_write_addr_o,
            .write_value = pins.retire_write_value_o,
            .out = pins.retire_out_o,
            .out_value = pins.retire_out_value_o,
            .halt = pins.retire_halt_o,
            .fault = FaultCode{pins.retire_fault_o}};
}

namespace {

std::vector<std::string> describe_output(std::span<const Letter> letters) {
    std::vector<std::string> items;
    for (const Letter letter : letters) {
        items.push_back(std::string("out=") + name_of(letter));
    }
    return items;
}

} // namespace

void Harness::reset(const Image& image, const Config& config, const InputLog& /*input*/) {
    cells_.load(make_image(cells_at_reset(image, config), 0), memories(config));
    memory_port_ = {};
    waiting_output_.reset();
    sent_.clear();

    const Pins& pins = pins_.emplace(power_up(config));
    pins.start_i = start_of(config);
    pins.peek_sel_i = 0;
    drive_inputs(pins);
    pulse_reset();
}

Pause Harness::proceed() {
    for (const int unused : {6, 7}) {
        if (peek(static_cast<Letter>(unused)) != 0) {
            complain("peek_data_o is not 0 for a selector above 5");
        }
    }
    const Pins& pins = *pins_;
    while (!progress().budget_spent() && !progress().complaint) {
        drive_inputs(pins);
        settle();
        serve_ports(pins);
        const bool retires = pins.retire_valid_o != 0;
        const Retire record = retires ? sample_record(pins) : Retire();
        rise();
        watch_for_hang(retires);
        if (retires) {
            check_against_pins(record);
            progress().retire(record, true);
            if (record.halt != 0 || record.fault != FaultCode::none) {
                return finish(record);
            }
        }
    }
    return progress().complaint ? Pause::broken : Pause::budget;
}

void Harness::archive(Archive& archive) {
    archive_circuit(archive.within("rtl"));
    cells_.archive(archive.within("memory"));
    archive_bytes(archive, "memory_port", memory_port_);
    archive.number("waiting_output", waiting_output_);
    if (archive.restores()) {
        sent_.clear();
    }
}

void Harness::write_memory(std::size_t index, std::uint64_t offset, ByteSpan bytes) {
    if (std::ranges::any_of(bytes, [](std::uint8_t cell) { return cell >= letter_count; })) {
        throw Error("a cell holds a letter, from 0 (Z) to 25 (Y)");
    }
    cells_.write(index, offset, bytes);
}

[[gnu::always_inline]] inline void Harness::drive_inputs(const Pins& pins) {
    pins.mem_rdata_i = static_cast<Letter>(cells_.read_data(memory_port_, noise() % 32));
    pins.mem_ready_i = ready() ? 1 : 0;
    pins.tx_ready_i = ready() ? 1 : 0;
}

[[gnu::always_inline]] inline void Harness::serve_ports(const Pins& pins) {
    if ((pins.stopped_o | pins.fault_o) != 0) {
        complain_of_false_stop("stopped_o or fault_o");
    }
    cells_.serve(memory_port_, pins.mem_req_o, pins.mem_ready_i, [&] {
        return MemoryRequest::of(0, pins.mem_addr_o, pins.mem_we_o, pins.mem_wdata_o);
    });
    if (pins.tx_valid_o != 0 || waiting_output_) {
        serve_console(pins);
    }
}

void Harness::serve_console(const Pins& pins) {
    if (const std::optional<Letter> letter = handshake(
            waiting_output_, pins.tx_valid_o != 0 ? std::optional(pins.tx_data_o) : std::nullopt,
            pins.tx_ready_i, "an output letter")) {
        progress().output += name_of(*letter);
        sent_.push_back(*letter);
    }
}

void Harness::check_against_pins(const Retire& record) {
    MemoryRequest write{0, record.write_addr, true, record.write_value};
    cells_.check_writes({&write, record.write});
    const std::span<const Letter> reported(&record.out_value, record.out);
    if (!std::ranges::equal(reported, sent_)) {
        complain_of_pins(describe_output(reported), describe_output(sent_));
    }
    sent_.clear();
}

Pause Harness::finish(const Retire& record) {
    const Pins& pins = *pins_;
    watch_after_stop([&] {
        drive_inputs(pins);
        settle();
        const bool active = (pins.mem_req_o | pins.tx_valid_o | pins.retire_valid_o) != 0;
        rise();
        return active;
    });
    if (FaultCode{pins.fault_o} != record.fault) {
        complain("fault_o does not show how the RTL stopped", true);
    }
    return stop_with(record.fault == FaultCode::none ? std::nullopt
                                                     : std::optional(describe_fault(record)));
}

Letter Harness::peek(Letter selector) {
    pins_->peek_sel_i = selector;
    evaluate();
    return pins_->peek_data_o;
}

nlohmann::ordered_json Harness::state() {
    return state_json({{0, peek(1), peek(2), peek(3), peek(4)}, peek(0), Relation{peek(5)}});
}

} // namespace oddcore::letters
