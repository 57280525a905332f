#include "oddcore/systemc/runner.hpp"

#include <stdexcept>

namespace oddcore {

Runner::Runner(const sc_core::sc_module_name& name, std::function<Pause()> program)
    : sc_module(name), program_(std::move(program)) {
    SC_HAS_PROCESS(Runner);
    SC_THREAD(thread);
    set_stack_size(std::size_t{1} << 20U); // users' modules run on this stack too
    if (tlm_utils::tlm_quantumkeeper::get_global_quantum() == sc_core::SC_ZERO_TIME) {
        tlm_utils::tlm_quantumkeeper::set_global_quantum(sc_core::sc_time(1, sc_core::SC_MS));
    }
}

Pause Runner::resume() {
    running_ = true;
    resumed_.notify(sc_core::SC_ZERO_TIME);
    sc_core::sc_start();
    if (running_) {
        throw std::runtime_error(std::string(name()) + " waits for an event that never comes");
    }
    return reason_;
}

void Runner::pause(Pause reason) {
    local_time_.sync();
    reason_ = reason;
    running_ = false;
    sc_core::sc_pause(); // other modules may have clocks that would keep the kernel going
    wait_for_host();
}

void Runner::wait_for_host() {
    while (!running_) {
        wait(resumed_);
    }
    if (restart_) {
        throw Restart{};
    }
}

void Runner::thread() {
    for (;;) {
        try {
            wait_for_host();
            local_time_.reset();
            const Pause stopped = program_();
            for (;;) {
                pause(stopped);
            }
        } catch (const Restart&) {
            restart_ = false;
        }
    }
}

} // namespace oddcore
