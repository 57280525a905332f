#pragma once

#include "oddcore/isa/odra/settings.hpp"

#include <systemc>
#include <tlm>
#include <tlm_utils/simple_target_socket.h>
#include <vector>

namespace oddcore::odra {

/// In a transaction a word is a Word in the host's byte order, at 8 times its address.
inline constexpr std::size_t word_stride = sizeof(Word);

sc_core::sc_time word_time(const Hardware& hardware);

/// All 64 tracks of the drum, which has turned since the kernel's time 0. It adds to a
/// transaction's delay the wait for the start of the word's sector. A protected word answers a
/// write with a command error, after the same wait. Debug transport takes no time and ignores
/// protection.
class Drum : public sc_core::sc_module {
public:
    tlm_utils::simple_target_socket_optional<Drum> socket{"socket"};

    explicit Drum(const sc_core::sc_module_name& name);

    void configure(const Hardware& hardware);

private:
    void transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
    unsigned debug_transport(tlm::tlm_generic_payload& payload);

    Bytes bytes_ = Bytes(memory_words * word_stride);
    Hardware hardware_;
    sc_dt::uint64 word_time_ = 1; ///< In the kernel's units.
};

} // namespace oddcore::odra
