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

/// When a drum serves a word, and whether it lets it be written.
struct DrumLaw {
    unsigned interleave = 1;
    Address protect = 0;

    /// The first word time from `earliest` on in which the word's sector is under the heads.
    std::uint64_t arrival(std::uint64_t address, std::uint64_t earliest) const {
        return earliest + (address * interleave - earliest) % track_words;
    }
    bool protects(std::uint64_t address) const {
        return address < protect || address >= fixed_track_start;
    }
};

/// A DMI latency is the same for every access, which a drum's is not. An initiator that puts this
/// in its request undertakes to keep the law that the drum fills in.
struct DrumTerms : tlm::tlm_extension<DrumTerms> {
    DrumLaw law;
    sc_core::sc_time word_time;

    tlm::tlm_extension_base* clone() const override { return new DrumTerms(*this); }
    void copy_from(const tlm::tlm_extension_base& other) override {
        *this = static_cast<const DrumTerms&>(other);
    }
};

/// All 64 tracks of the drum, which has turned since the kernel's time 0. It adds to a
/// transaction's delay the wait for the start of the word's sector. A protected word answers a
/// write with a command error, after the same wait. Debug transport takes no time and ignores
/// protection. It grants direct access only to a request with DrumTerms.
class Drum : public sc_core::sc_module {
public:
    tlm_utils::simple_target_socket_optional<Drum> socket{"socket"};

    explicit Drum(const sc_core::sc_module_name& name);

    void configure(const Hardware& hardware);

private:
    void transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
    bool grant_direct_access(tlm::tlm_generic_payload& payload, tlm::tlm_dmi& access);
    unsigned debug_transport(tlm::tlm_generic_payload& payload);

    Bytes bytes_ = Bytes(memory_words * word_stride);
    DrumLaw law_;
    sc_dt::uint64 word_time_ = 1; ///< In the kernel's units.
};

} // namespace oddcore::odra
