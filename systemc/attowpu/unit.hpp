#pragma once

#include "oddcore/support/config.hpp"
#include "oddcore/systemc/attowpu/command.hpp"

#include <systemc>
#include <tlm>
#include <tlm_utils/passthrough_target_socket.h>
#include <tlm_utils/simple_initiator_socket.h>

#include <cstring>

namespace oddcore::attowpu {

/// The TLM-2.0 protocol on the bus. Every transaction is a write in the host's byte order.
namespace protocol {

/// Toward a unit, the address is a command's code, or this, and the data is the 32-bit data bus.
inline constexpr std::uint64_t wake_address = 0x80;
/// From a unit: its 32 output levels, or the 64-bit attocycle in which it wants to be woken.
inline constexpr std::uint64_t levels_address = 0;
inline constexpr std::uint64_t alarm_address = 8;

/// Goes with each transaction toward a unit.
struct Attocycle : tlm::tlm_extension<Attocycle> {
    std::uint64_t number = 0;
    Retire* record = nullptr;

    tlm_extension_base* clone() const override { return new Attocycle(*this); }
    void copy_from(const tlm_extension_base& other) override {
        *this = static_cast<const Attocycle&>(other);
    }
};

/// Sends `value` through `socket`. False unless the target accepts it.
template <class Value>
bool write(tlm::tlm_initiator_socket<>& socket, tlm::tlm_generic_payload& payload,
           std::uint64_t address, Value value, sc_core::sc_time& delay) {
    payload.set_write();
    payload.set_address(address);
    payload.set_data_ptr(reinterpret_cast<std::uint8_t*>(&value));
    payload.set_data_length(sizeof value);
    payload.set_streaming_width(sizeof value);
    payload.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
    socket->b_transport(payload, delay);
    payload.set_data_ptr(nullptr);
    return payload.is_response_ok();
}

template <class Value>
Value value_of(const tlm::tlm_generic_payload& payload) {
    Value value;
    std::memcpy(&value, payload.get_data_ptr(), sizeof value);
    return value;
}

} // namespace protocol

/// A module on the attoWPU's buses. Derive from it for a unit of your own.
class Unit : public sc_core::sc_module {
public:
    tlm_utils::passthrough_target_socket<Unit> commands{"commands"};
    tlm_utils::simple_initiator_socket<Unit> output{"output"};

    /// Called for each program, when the bus has just been released.
    virtual void reset(const Config& config) = 0;
    /// Saves or restores all that a run changes, apart from what was given to drive() and
    /// wake_in(). Unless it is overridden it throws Error, so no snapshot lacks the unit's state.
    virtual void archive(Archive& archive);

protected:
    explicit Unit(const sc_core::sc_module_name& name);

    /// Runs a command. It may report its registers and its write in `record`.
    virtual void execute(const Command& command, Retire& record) = 0;
    /// Called in the attocycle asked for, before any command, with that attocycle's data bus.
    virtual void wake(const Command& /*now*/, Retire& /*record*/) {}

    /// Sets this unit's output until the next call. Wires at 1 are left to others.
    void drive(std::uint32_t levels);
    /// Replaces any earlier request. `never` withdraws it.
    void wake_in(std::uint64_t attocycle);

private:
    void transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);

    tlm::tlm_generic_payload payload_;
};

} // namespace oddcore::attowpu
