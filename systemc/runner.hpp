#pragma once

#include "oddcore/systemc/engine.hpp"

#include <systemc>
#include <tlm>
#include <tlm_utils/tlm_quantumkeeper.h>

#include <functional>

namespace oddcore {

/// Owns a processor's thread and its local time, and passes control between that thread and the
/// host program. The kernel cannot restart, so one elaborated platform serves every program.
class Runner : public sc_core::sc_module {
public:
    /// `program` runs in the thread, from reset until the machine stops, and returns why it did.
    /// `quantum` becomes the global quantum, unless there is one already.
    Runner(const sc_core::sc_module_name& name, std::function<Pause()> program,
           const sc_core::sc_time& quantum = sc_core::sc_time(1, sc_core::SC_MS));

    /// For a host that has not made any module yet. With the kernel's usual picoseconds, its time
    /// would run out after months of a machine's, which a model can cover in a minute.
    static void count_nanoseconds() { sc_core::sc_set_time_resolution(1, sc_core::SC_NS); }

    /// For the host. Sockets carry no transaction until this has been called once.
    static void finish_elaboration();
    /// For the host. Runs the kernel until the thread pauses.
    Pause resume();
    /// For the host. The next resume() abandons the program, wherever it is, and starts it again.
    void restart() { restart_ = true; }

    /// For the thread, at any depth of calls. Returns when the host resumes.
    void pause(Pause reason);
    /// For the thread, after each record. Pauses if the budget is spent, or syncs if the quantum
    /// is.
    void yield_if_due(const Progress& progress) {
        if (progress.budget_spent()) {
            pause(Pause::budget);
        } else if (local_time_.need_sync()) {
            local_time_.sync();
        }
    }

    tlm_utils::tlm_quantumkeeper& local_time() { return local_time_; }
    sc_core::sc_time current_time() const { return local_time_.get_current_time(); }

private:
    struct Restart {};

    [[noreturn]] void thread();
    void wait_for_host();

    std::function<Pause()> program_;
    tlm_utils::tlm_quantumkeeper local_time_;
    sc_core::sc_event resumed_;
    bool running_ = false;
    bool restart_ = false;
    Pause reason_ = Pause::budget;
};

} // namespace oddcore
