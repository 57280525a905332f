#include "oddcore/systemc/odra/drum.hpp"

#include "oddcore/systemc/memory.hpp"

namespace oddcore::odra {

sc_core::sc_time word_time(const Hardware& hardware) {
    return {hardware.seconds(1), sc_core::SC_SEC};
}

Drum::Drum(const sc_core::sc_module_name& name) : sc_module(name) {
    socket.register_b_transport(this, &Drum::transport);
    socket.register_transport_dbg(this, &Drum::debug_transport);
}

void Drum::configure(const Hardware& hardware) {
    hardware_ = hardware;
    word_time_ = word_time(hardware).value();
}

void Drum::transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    const std::uint64_t address = payload.get_address() / word_stride;
    if (address >= memory_words || payload.get_address() % word_stride != 0) {
        payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
        return;
    }
    if (payload.get_data_length() != word_stride) {
        payload.set_response_status(tlm::TLM_BURST_ERROR_RESPONSE);
        return;
    }
    const sc_dt::uint64 revolution = track_words * word_time_;
    const sc_dt::uint64 angle = (sc_core::sc_time_stamp() + delay).value() % revolution;
    const sc_dt::uint64 target = address * hardware_.interleave % track_words * word_time_;
    delay += sc_core::sc_time::from_value((target + revolution - angle) % revolution);

    if (payload.is_write() && (address < hardware_.protect || address >= fixed_track_start)) {
        payload.set_response_status(tlm::TLM_COMMAND_ERROR_RESPONSE);
        return;
    }
    debug_transport(payload);
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
}

unsigned Drum::debug_transport(tlm::tlm_generic_payload& payload) {
    return move_bytes(payload, bytes_);
}

} // namespace oddcore::odra
