#include "oddcore/systemc/console.hpp"

namespace oddcore {

Console::Console(const sc_core::sc_module_name& name, Runner& runner, Progress& progress)
    : sc_module(name), runner_(runner), progress_(progress) {
    socket.register_b_transport(this, &Console::transport);
}

void Console::transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& /*delay*/) {
    if (payload.get_data_length() != 1) {
        payload.set_response_status(tlm::TLM_BURST_ERROR_RESPONSE);
        return;
    }
    const std::uint64_t address = payload.get_address();
    std::uint8_t& byte = *payload.get_data_ptr();
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
    if (address == send && payload.is_write()) {
        progress_.output += static_cast<char>(byte);
    } else if (address == available && payload.is_read()) {
        while (!has_input() && !input_->ended) {
            runner_.pause(Pause::input);
        }
        byte = has_input() ? 1 : 0;
    } else if (address == next && payload.is_read() && has_input()) {
        byte = static_cast<std::uint8_t>(input_->bytes[progress_.input_position]);
    } else if (address == take && payload.is_write() && has_input()) {
        ++progress_.input_position;
    } else {
        payload.set_response_status(address > take ? tlm::TLM_ADDRESS_ERROR_RESPONSE
                                                   : tlm::TLM_COMMAND_ERROR_RESPONSE);
    }
}

} // namespace oddcore
