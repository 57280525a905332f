#include "oddcore/systemc/odra/drum.hpp"

#include "oddcore/systemc/memory.hpp"

namespace oddcore::odra {

sc_core::sc_time word_time(const Hardware& hardware) {
    return {hardware.seconds(1), sc_core::SC_SEC};
}

Drum::Drum(const sc_core::sc_module_name& name) : sc_module(name) {
    socket.register_b_transport(this, &Drum::transport);
    socket.register_get_direct_mem_ptr(this, &Drum::grant_direct_access);
    socket.register_transport_dbg(this, &Drum::debug_transport);
}

void Drum::configure(const Hardware& hardware) {
    law_ = {hardware.interleave, hardware.protect};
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
    const sc_dt::uint64 ready_at = (sc_core::sc_time_stamp() + delay).value();
    const std::uint64_t arrival = law_.arrival(address, (ready_at + word_time_ - 1) / word_time_);
    delay += sc_core::sc_time::from_value(arrival * word_time_ - ready_at);

    if (payload.is_write() && law_.protects(address)) {
        payload.set_response_status(tlm::TLM_COMMAND_ERROR_RESPONSE);
        return;
    }
    debug_transport(payload);
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
}

bool Drum::grant_direct_access(tlm::tlm_generic_payload& payload, tlm::tlm_dmi& access) {
    auto* const terms = payload.get_extension<DrumTerms>();
    if (terms == nullptr) {
        return false;
    }
    terms->law = law_;
    terms->word_time = sc_core::sc_time::from_value(word_time_);
    access.set_dmi_ptr(bytes_.data());
    access.set_start_address(0);
    access.set_end_address(bytes_.size() - 1);
    access.allow_read_write();
    return true;
}

unsigned Drum::debug_transport(tlm::tlm_generic_payload& payload) {
    return move_bytes(payload, bytes_);
}

} // namespace oddcore::odra
