#include "oddcore/systemc/memory.hpp"

#include <algorithm>
#include <utility>

namespace oddcore {

Memory::Memory(const sc_core::sc_module_name& name, const sc_core::sc_time& latency)
    : sc_module(name), latency_(latency) {
    socket.register_b_transport(this, &Memory::transport);
    socket.register_get_direct_mem_ptr(this, &Memory::grant_direct_access);
    socket.register_transport_dbg(this, &Memory::debug_transport);
}

void Memory::clear(std::size_t size) {
    for (const int initiator : std::exchange(granted_, {})) {
        socket[initiator]->invalidate_direct_mem_ptr(0, UINT64_MAX);
    }
    bytes_ = ZeroedBytes(size);
}

void Memory::transport(int initiator, tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    const std::uint64_t address = payload.get_address();
    const unsigned length = payload.get_data_length();
    if (address >= bytes_.size() || length > bytes_.size() - address) {
        payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
    } else if (payload.get_byte_enable_ptr() != nullptr) {
        payload.set_response_status(tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE);
    } else if (payload.get_streaming_width() < length) {
        payload.set_response_status(tlm::TLM_BURST_ERROR_RESPONSE);
    } else {
        debug_transport(initiator, payload);
        delay += latency_;
        payload.set_dmi_allowed(true);
        payload.set_response_status(tlm::TLM_OK_RESPONSE);
    }
}

bool Memory::grant_direct_access(int initiator, tlm::tlm_generic_payload& payload,
                                 tlm::tlm_dmi& access) {
    if (payload.get_address() >= bytes_.size()) {
        access.set_start_address(bytes_.size());
        return false;
    }
    access.set_dmi_ptr(bytes_.span().data());
    access.set_start_address(0);
    access.set_end_address(bytes_.size() - 1);
    access.set_read_latency(latency_);
    access.set_write_latency(latency_);
    access.allow_read_write();
    granted_.insert(initiator);
    return true;
}

unsigned Memory::debug_transport(int /*initiator*/, tlm::tlm_generic_payload& payload) {
    return move_bytes(payload, bytes_.span());
}

unsigned move_bytes(tlm::tlm_generic_payload& payload, std::span<std::uint8_t> bytes) {
    const std::span<std::uint8_t> rest =
        bytes.subspan(std::min<std::uint64_t>(payload.get_address(), bytes.size()));
    const std::size_t length = std::min<std::size_t>(payload.get_data_length(), rest.size());
    if (payload.is_read()) {
        std::copy_n(rest.begin(), length, payload.get_data_ptr());
    } else if (payload.is_write()) {
        std::copy_n(payload.get_data_ptr(), length, rest.begin());
    }
    return static_cast<unsigned>(length);
}

} // namespace oddcore
