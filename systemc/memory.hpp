#pragma once

#include "oddcore/isa/image.hpp"

#include <systemc>
#include <tlm>
#include <tlm_utils/simple_target_socket.h>

namespace oddcore {

/// Byte-addressed RAM, with blocking, direct and debug access.
class Memory : public sc_core::sc_module {
public:
    tlm_utils::simple_target_socket_optional<Memory> socket{"socket"};

    /// Every access takes `latency`, whatever its length.
    Memory(const sc_core::sc_module_name& name, const sc_core::sc_time& latency);

    /// Makes it `size` zero bytes, and withdraws any direct access.
    void clear(std::size_t size);

private:
    void transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
    bool grant_direct_access(tlm::tlm_generic_payload& payload, tlm::tlm_dmi& access);
    unsigned debug_transport(tlm::tlm_generic_payload& payload);

    Bytes bytes_;
    sc_core::sc_time latency_;
    bool granted_ = false;
};

} // namespace oddcore
