#include "oddcore/systemc/memory_port.hpp"

#include <fmt/format.h>

#include <stdexcept>

namespace oddcore {
namespace {

void prepare(tlm::tlm_generic_payload& payload, tlm::tlm_command command, std::uint64_t address,
             ByteSpan bytes) {
    payload.set_command(command);
    payload.set_address(address);
    // TLM has one pointer for both directions. A target only reads through it on a write.
    payload.set_data_ptr(const_cast<std::uint8_t*>(bytes.data()));
    payload.set_data_length(static_cast<unsigned>(bytes.size()));
    payload.set_streaming_width(static_cast<unsigned>(bytes.size()));
    payload.set_dmi_allowed(false);
    payload.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
}

} // namespace

MemoryPort::MemoryPort(const char* name, tlm_utils::tlm_quantumkeeper& local_time)
    : socket(name), local_time_(local_time) {
    socket.bind(static_cast<tlm::tlm_bw_transport_if<>&>(*this));
}

bool MemoryPort::transport(tlm::tlm_command command, std::uint64_t address, ByteSpan bytes) {
    prepare(payload_, command, address, bytes);
    // The offset travels with the transaction, and a target that waits takes it along.
    sc_core::sc_time delay = local_time_.get_local_time();
    local_time_.set(sc_core::SC_ZERO_TIME);
    socket->b_transport(payload_, delay);
    local_time_.set(delay);
    const bool accepted = payload_.is_response_ok();
    if (accepted && payload_.is_dmi_allowed()) {
        prepare(payload_, command, address, bytes);
        direct_.init();
        if (!socket->get_direct_mem_ptr(payload_, direct_)) {
            direct_.init();
        }
    }
    return accepted;
}

void MemoryPort::debug_transport(tlm::tlm_command command, std::uint64_t address, ByteSpan bytes) {
    tlm::tlm_generic_payload payload; // the thread may be paused inside a use of payload_
    prepare(payload, command, address, bytes);
    if (const unsigned moved = socket->transport_dbg(payload); moved != bytes.size()) {
        throw std::runtime_error(
            fmt::format("the target of {} moved {} of {} bytes in a debug access", socket.name(),
                        moved, bytes.size()));
    }
}

Bytes MemoryPort::debug_read(std::uint64_t address, std::size_t size) {
    Bytes bytes(size);
    debug_read(address, bytes);
    return bytes;
}

void MemoryPort::debug_read(std::uint64_t address, std::span<std::uint8_t> bytes) {
    debug_transport(tlm::TLM_READ_COMMAND, address, bytes);
}

void MemoryPort::debug_write(std::uint64_t address, ByteSpan bytes) {
    debug_transport(tlm::TLM_WRITE_COMMAND, address, bytes);
}

void MemoryPort::archive(Archive& archive, std::string_view name, std::uint64_t size) {
    archive.block(
        name, size,
        [this](std::uint64_t offset, std::span<std::uint8_t> page) { debug_read(offset, page); },
        [this](std::uint64_t offset, ByteSpan page) { debug_write(offset, page); });
}

void MemoryPort::invalidate_direct_mem_ptr(sc_dt::uint64 start, sc_dt::uint64 end) {
    if (start <= direct_.get_end_address() && end >= direct_.get_start_address()) {
        direct_.init();
    }
}

tlm::tlm_sync_enum MemoryPort::nb_transport_bw(tlm::tlm_generic_payload& /*payload*/,
                                               tlm::tlm_phase& /*phase*/,
                                               sc_core::sc_time& /*delay*/) {
    throw std::logic_error("a target answered a non-blocking request that was never made");
}

} // namespace oddcore
