#pragma once

#include "oddcore/systemc/runner.hpp"

#include <tlm_utils/simple_target_socket.h>

namespace oddcore {

/// A byte stream in each direction, behind four one-byte registers.
class Console : public sc_core::sc_module {
public:
    enum Register : std::uint8_t {
        send,      ///< Write: outputs the byte.
        available, ///< Read: waits for input, then gives 1, or 0 at the end of the input.
        next,      ///< Read: the next input byte, which stays there.
        take,      ///< Write: consumes that byte.
    };

    tlm_utils::simple_target_socket_optional<Console> socket{"socket"};

    /// Output goes to `progress`. `runner` is paused whenever the host must fetch more input.
    Console(const sc_core::sc_module_name& name, Runner& runner, Progress& progress);

    void connect(const InputLog& input) { input_ = &input; }

private:
    void transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
    bool has_input() const { return progress_.input_position < input_->bytes.size(); }

    Runner& runner_;
    Progress& progress_;
    const InputLog* input_ = nullptr;
};

} // namespace oddcore
