#include "oddcore/systemc/runner.hpp"

#include <stdexcept>

#ifdef __SANITIZE_ADDRESS__
#include <pthread.h>
#include <sanitizer/common_interface_defs.h>
#endif

namespace oddcore {
namespace {

/// SystemC 2.3.4 tells AddressSanitizer that the main stack is empty when it switches back to it.
/// The next exception would then cause false reports.
void declare_main_stack() {
#ifdef __SANITIZE_ADDRESS__
    static const auto [bottom, size] = [] {
        std::pair<void*, std::size_t> stack;
        pthread_attr_t attributes;
        pthread_getattr_np(pthread_self(), &attributes);
        pthread_attr_getstack(&attributes, &stack.first, &stack.second);
        pthread_attr_destroy(&attributes);
        return stack;
    }();
    void* fake_stack = nullptr;
    __sanitizer_start_switch_fiber(&fake_stack, bottom, size);
    __sanitizer_finish_switch_fiber(fake_stack, nullptr, nullptr);
#endif
}

} // namespace

Runner::Runner(const sc_core::sc_module_name& name, std::function<Pause()> program,
               const sc_core::sc_time& quantum)
    : sc_module(name), program_(std::move(program)) {
    SC_HAS_PROCESS(Runner);
    SC_THREAD(thread);
    set_stack_size(std::size_t{1} << 20U); // users' modules run on this stack too
    if (tlm_utils::tlm_quantumkeeper::get_global_quantum() == sc_core::SC_ZERO_TIME) {
        tlm_utils::tlm_quantumkeeper::set_global_quantum(quantum);
    }
}

void Runner::finish_elaboration() {
    if (sc_core::sc_get_status() == sc_core::SC_ELABORATION) {
        sc_core::sc_start(sc_core::SC_ZERO_TIME);
        declare_main_stack();
    }
}

Pause Runner::resume() {
    running_ = true;
    resumed_.notify(sc_core::SC_ZERO_TIME);
    sc_core::sc_start();
    declare_main_stack();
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
