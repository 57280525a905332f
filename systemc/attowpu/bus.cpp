#include "oddcore/systemc/attowpu/bus.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::attowpu {

/// One unit's connection.
struct Bus::Tap {
    Tap(Bus& owner, std::uint8_t place, Unit& attached)
        : bus(owner), unit(attached), address(place),
          commands(fmt::format("commands_{:02x}", address).c_str()),
          output(fmt::format("output_{:02x}", address).c_str()),
          code_bits(address < unit_kinds.size() ? unit_kinds[address].code_bits
                                                : command_wires.count) {
        output.register_b_transport(this, &Tap::receive);
        commands.bind(unit.commands);
        unit.output.bind(output);
    }

    void receive(tlm::tlm_generic_payload& payload, sc_core::sc_time& /*delay*/) {
        if (payload.get_address() == protocol::levels_address) {
            bus.levels_[address] = protocol::value_of<std::uint32_t>(payload);
        } else {
            bus.alarms_[address] = protocol::value_of<std::uint64_t>(payload);
        }
        bus.update_lines();
        payload.set_response_status(tlm::TLM_OK_RESPONSE);
    }

    Bus& bus;
    Unit& unit;
    std::uint8_t address;
    tlm_utils::simple_initiator_socket<Tap> commands;
    tlm_utils::passthrough_target_socket<Tap> output;
    unsigned code_bits;
};

Bus::Bus(const sc_core::sc_module_name& name) : sc_module(name) {
    socket.register_b_transport(this, &Bus::route);
    levels_.fill(released);
    alarms_.fill(never);
    quartets_.fill(released);
}

Bus::~Bus() = default;

void Bus::attach(std::uint8_t address, Unit& unit) {
    if (by_address_[address] != nullptr) {
        throw std::invalid_argument(
            fmt::format("{} cannot have the address {:02X}H, since {} has it", unit.name(), address,
                        by_address_[address]->unit.name()));
    }
    by_address_[address] = taps_.emplace_back(std::make_unique<Tap>(*this, address, unit)).get();
    answers_[address] = true;
}

void Bus::reset(const Config& config, std::uint16_t present) {
    for (std::size_t address = 0; address < by_address_.size(); ++address) {
        if (Tap* tap = by_address_[address]) {
            answers_[address] = address >= unit_kinds.size() || (present >> address & 1U) != 0;
            levels_[address] = released;
            alarms_[address] = never;
            tap->unit.reset(config);
        }
    }
    update_lines();
}

void Bus::archive(Archive archive) {
    for (std::size_t address = 0; address < by_address_.size(); ++address) {
        Tap* tap = by_address_[address];
        if (tap == nullptr) {
            continue;
        }
        const bool built_in = address < unit_kinds.size();
        const std::string name =
            built_in ? std::string(unit_kinds[address].name) : fmt::format("own_{:02x}", address);
        Archive part = archive.within(name);
        tap->unit.archive(part);
        if (!built_in) {
            archive.number(name + "_levels", levels_[address]);
            archive.number(name + "_alarm", alarms_[address]);
        }
    }
    update_lines();
}

void Bus::route(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    Tap* addressed = by_address_[payload.get_address() >> 8U & 0xFFU];
    const std::uint64_t code = payload.get_address() & 0xFFU;
    if (code == protocol::wake_address) {
        const std::uint64_t now = lines_.next_alarm;
        for (const std::unique_ptr<Tap>& tap : taps_) {
            if (alarms_[tap->address] == now) {
                alarms_[tap->address] = never;
                payload.set_address(code);
                tap->commands->b_transport(payload, delay);
            }
        }
        update_lines();
    } else if (addressed != nullptr && answers_[addressed->address]) {
        payload.set_address(code & ((1U << addressed->code_bits) - 1));
        addressed->commands->b_transport(payload, delay);
    } else {
        payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
    }
}

void Bus::update_lines() {
    lines_ = {};
    quartets_.fill(released);
    own_levels_ = released;
    for (const std::unique_ptr<Tap>& tap : taps_) {
        std::uint32_t& part =
            tap->address < unit_kinds.size() ? quartets_[tap->address / 4] : own_levels_;
        part &= levels_[tap->address];
        lines_.next_alarm = std::min(lines_.next_alarm, alarms_[tap->address]);
    }
    lines_.data = and_of_four(quartets_.data()) & own_levels_;
}

} // namespace oddcore::attowpu
