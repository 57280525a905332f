#include "oddcore/systemc/attowpu/unit.hpp"

#include "oddcore/support/error.hpp"

#include <fmt/format.h>

namespace oddcore::attowpu {

Unit::Unit(const sc_core::sc_module_name& name) : sc_module(name) {
    commands.register_b_transport(this, &Unit::transport);
}

void Unit::archive(Archive& /*archive*/) {
    throw Error(fmt::format(
        "the unit {} cannot be saved or restored, since it does not override archive()", name()));
}

void Unit::transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& /*delay*/) {
    const auto* attocycle = payload.get_extension<protocol::Attocycle>();
    if (attocycle == nullptr || !payload.is_write() ||
        payload.get_data_length() != sizeof(std::uint32_t)) {
        payload.set_response_status(tlm::TLM_COMMAND_ERROR_RESPONSE);
        return;
    }
    const Command command{static_cast<std::uint8_t>(payload.get_address()),
                          protocol::value_of<std::uint32_t>(payload), attocycle->number};
    if (payload.get_address() == protocol::wake_address) {
        wake(command, *attocycle->record);
    } else {
        execute(command, *attocycle->record);
    }
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
}

void Unit::drive(std::uint32_t levels) {
    sc_core::sc_time delay;
    protocol::write(output, payload_, protocol::levels_address, levels, delay);
}

void Unit::wake_in(std::uint64_t attocycle) {
    sc_core::sc_time delay;
    protocol::write(output, payload_, protocol::alarm_address, attocycle, delay);
}

} // namespace oddcore::attowpu
