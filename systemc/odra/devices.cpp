#include "oddcore/systemc/odra/devices.hpp"

#include <algorithm>
#include <cstring>

namespace oddcore::odra {

Device::Device(const sc_core::sc_module_name& name) : sc_module(name) {
    socket.register_b_transport(this, &Device::transport);
}

void Device::set_period(const sc_core::sc_time& period) {
    period_ = period;
    free_at_ = sc_core::SC_ZERO_TIME;
}

void Device::archive(Archive archive, const Clock& clock, std::uint64_t now) {
    const sc_core::sc_time time = clock.time_of(now);
    std::uint64_t busy_for = clock.first_count_from(std::max(free_at_, time)) - now;
    archive.number("busy_for", busy_for, period_.value() / clock.word_time().value());
    if (archive.restores()) {
        free_at_ = time + clock.duration(busy_for);
    }
    archive_mechanism(archive);
}

void Device::transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    if (payload.get_data_length() != 1 ||
        payload.get_address() > (payload.is_read() ? more : code)) {
        payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
        return;
    }
    std::uint8_t& byte = *payload.get_data_ptr();
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
    if (payload.get_address() == more) {
        byte = has_more() ? 1 : 0;
        return;
    }
    if (payload.is_write()) {
        put(byte);
    } else if (has_more()) {
        byte = take();
    } else {
        payload.set_response_status(tlm::TLM_GENERIC_ERROR_RESPONSE);
    }
    const sc_core::sc_time moved_at = std::max(sc_core::sc_time_stamp() + delay, free_at_);
    delay = moved_at - sc_core::sc_time_stamp();
    free_at_ = moved_at + period_;
}

void TeleprinterModule::connect(const InputLog& input) {
    input_ = &input;
    keyboard_ = {};
    printer_ = {};
}

bool TeleprinterModule::has_more() {
    for (;;) {
        const Keyboard::Status status = keyboard_.look(*input_, progress_.input_position);
        if (status != Keyboard::Status::needs_input) {
            return status == Keyboard::Status::has_code;
        }
        runner_.pause(Pause::input);
    }
}

void TeleprinterModule::archive_mechanism(Archive& archive) {
    keyboard_.archive(archive.within("keyboard"));
    printer_.archive(archive.within("printer"));
}

ConsoleKeys::ConsoleKeys(const sc_core::sc_module_name& name) : sc_module(name) {
    socket.register_b_transport(this, &ConsoleKeys::transport);
}

void ConsoleKeys::transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& /*delay*/) {
    if (!payload.is_read() || payload.get_data_length() != sizeof pressed) {
        payload.set_response_status(tlm::TLM_COMMAND_ERROR_RESPONSE);
        return;
    }
    std::memcpy(payload.get_data_ptr(), &pressed, sizeof pressed);
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
}

} // namespace oddcore::odra
