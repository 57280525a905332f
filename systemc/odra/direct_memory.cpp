#include "oddcore/systemc/odra/direct_memory.hpp"

namespace oddcore::odra {

DirectAccess::DirectAccess(MemoryPort& drum, MemoryPort& ferrite) : drum_(drum), ferrite_(ferrite) {
    request_.set_extension(&terms_);
}

void DirectAccess::reset(const Hardware& hardware) {
    word_time_ = word_time(hardware);
    has_ferrite_ = hardware.ferrite;
    refused_ = false;
}

std::optional<DirectMemory> DirectAccess::ask() {
    if (refused_) {
        return std::nullopt;
    }
    terms_.word_time = sc_core::SC_ZERO_TIME;
    std::uint8_t* const drum = pointer_to(drum_, memory_words);
    std::uint8_t* const ferrite = has_ferrite_ ? pointer_to(ferrite_, ferrite_words) : nullptr;
    refused_ =
        drum == nullptr || terms_.word_time != word_time_ || (has_ferrite_ && ferrite == nullptr);
    return refused_ ? std::nullopt : std::optional(DirectMemory(drum, terms_.law, ferrite));
}

std::uint8_t* DirectAccess::pointer_to(MemoryPort& port, std::size_t words) {
    request_.set_write();
    request_.set_address(0);
    tlm::tlm_dmi access;
    const bool granted = port.socket->get_direct_mem_ptr(request_, access) &&
                         access.is_read_write_allowed() && access.get_start_address() == 0 &&
                         access.get_end_address() >= words * word_stride - 1 &&
                         access.get_read_latency() == sc_core::SC_ZERO_TIME &&
                         access.get_write_latency() == sc_core::SC_ZERO_TIME;
    return granted ? access.get_dmi_ptr() : nullptr;
}

} // namespace oddcore::odra
