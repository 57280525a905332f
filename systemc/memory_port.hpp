#pragma once

#include "oddcore/isa/archive.hpp"

#include <systemc>
#include <tlm>
#include <tlm_utils/tlm_quantumkeeper.h>

#include <cstring>

namespace oddcore {

/// A processor's way to one target. It uses direct memory access where the target grants it, and
/// b_transport otherwise. Either way the delay goes to the processor's local time.
class MemoryPort : private tlm::tlm_bw_transport_if<> {
public:
    tlm::tlm_initiator_socket<> socket;

    MemoryPort(const char* name, tlm_utils::tlm_quantumkeeper& local_time);

    /// False if the target refuses the access.
    bool read(std::uint64_t address, std::span<std::uint8_t> bytes) {
        if (const std::uint8_t* direct = reach(address, bytes.size());
            direct != nullptr && direct_.is_read_allowed()) {
            std::memcpy(bytes.data(), direct, bytes.size());
            local_time_.inc(direct_.get_read_latency());
            return true;
        }
        return transport(tlm::TLM_READ_COMMAND, address, bytes);
    }

    bool write(std::uint64_t address, ByteSpan bytes) {
        if (std::uint8_t* direct = reach(address, bytes.size());
            direct != nullptr && direct_.is_write_allowed()) {
            std::memcpy(direct, bytes.data(), bytes.size());
            local_time_.inc(direct_.get_write_latency());
            return true;
        }
        return transport(tlm::TLM_WRITE_COMMAND, address, bytes);
    }

    /// Debug transport, which takes no time. These throw if the target moves fewer bytes.
    Bytes debug_read(std::uint64_t address, std::size_t size);
    void debug_read(std::uint64_t address, std::span<std::uint8_t> bytes);
    void debug_write(std::uint64_t address, ByteSpan bytes);
    /// Saves or restores the target's first `size` bytes, through debug transport.
    void archive(Archive& archive, std::string_view name, std::uint64_t size);

    /// What the target has granted so far. Any b_transport or wait may withdraw it.
    const tlm::tlm_dmi& direct() const { return direct_; }

private:
    std::uint8_t* reach(std::uint64_t address, std::size_t size) const {
        const bool inside = direct_.get_dmi_ptr() != nullptr &&
                            address >= direct_.get_start_address() &&
                            address + size - 1 <= direct_.get_end_address();
        return inside ? direct_.get_dmi_ptr() + (address - direct_.get_start_address()) : nullptr;
    }

    bool transport(tlm::tlm_command command, std::uint64_t address, ByteSpan bytes);
    void debug_transport(tlm::tlm_command command, std::uint64_t address, ByteSpan bytes);

    void invalidate_direct_mem_ptr(sc_dt::uint64 start, sc_dt::uint64 end) override;
    tlm::tlm_sync_enum nb_transport_bw(tlm::tlm_generic_payload& payload, tlm::tlm_phase& phase,
                                       sc_core::sc_time& delay) override;

    tlm_utils::tlm_quantumkeeper& local_time_;
    tlm::tlm_generic_payload payload_;
    tlm::tlm_dmi direct_;
};

} // namespace oddcore
