#pragma once

#include "oddcore/isa/zeroed_bytes.hpp"

#include <systemc>
#include <tlm>
#include <tlm_utils/multi_passthrough_target_socket.h>

#include <set>

namespace oddcore {

/// Reads or writes as much of the transaction as lies within `bytes`. Returns how much that is.
unsigned move_bytes(tlm::tlm_generic_payload& payload, std::span<std::uint8_t> bytes);

/// Byte-addressed RAM, with blocking, direct and debug access, for any number of initiators.
class Memory : public sc_core::sc_module {
public:
    tlm_utils::multi_passthrough_target_socket_optional<Memory> socket{"socket"};

    /// Every access takes `latency`, whatever its length.
    Memory(const sc_core::sc_module_name& name, const sc_core::sc_time& latency);

    /// Makes it `size` zero bytes, and withdraws any direct access.
    void clear(std::size_t size);

private:
    void transport(int initiator, tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
    bool grant_direct_access(int initiator, tlm::tlm_generic_payload& payload,
                             tlm::tlm_dmi& access);
    unsigned debug_transport(int initiator, tlm::tlm_generic_payload& payload);

    ZeroedBytes bytes_;
    sc_core::sc_time latency_;
    std::set<int> granted_;
};

} // namespace oddcore
