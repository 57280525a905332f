#include "oddcore/support/interrupts.hpp"

#include <atomic>
#include <cerrno>
#include <csignal>

#include <sys/stat.h>
#include <unistd.h>

namespace oddcore {
namespace {

std::atomic<int> status_at_interrupt = 0;
std::atomic<bool> ctrl_c_came = false;
std::atomic<bool> end_came = false;

void note_signal(int signal) {
    (signal == SIGINT ? ctrl_c_came : end_came) = true;
}

/// Under nohup, SIGHUP stays ignored.
void handle_interrupts(void (*on_ctrl_c)(int), void (*on_end)(int), int flags) {
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
        struct sigaction action {};
        sigaction(signal, nullptr, &action);
        if (signal != SIGHUP || action.sa_handler != SIG_IGN) {
            action = {};
            action.sa_handler = signal == SIGINT ? on_ctrl_c : on_end;
            action.sa_flags = flags;
            sigaction(signal, &action, nullptr);
        }
    }
}

} // namespace

void exit_at_interrupt(int status) {
    status_at_interrupt = status;
    handle_interrupts([](int) { _exit(status_at_interrupt); }, SIG_DFL, 0);
}

void note_interrupts(bool ends_reads) {
    handle_interrupts(note_signal, note_signal, ends_reads ? 0 : SA_RESTART);
}

bool was_interrupted() {
    return ctrl_c_came || end_came;
}

void forget_interrupt() {
    ctrl_c_came = false;
}

bool was_told_to_end() {
    return end_came;
}

bool terminal_is_gone(int stream) {
    const int cause = errno;
    struct stat status {};
    // The other end of a pipe may have died of the same signal.
    const bool is_gone = (cause == EIO && fstat(stream, &status) == 0 && S_ISCHR(status.st_mode)) ||
                         (cause == EPIPE && end_came);
    errno = cause;
    end_came = end_came || is_gone;
    return is_gone;
}

} // namespace oddcore
