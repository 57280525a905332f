#include "oddcore/support/process_group.hpp"

#include <array>
#include <cerrno>
#include <csignal>

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace oddcore {
namespace {

/// The leader only waits for the pipe to close, which the kernel does for a process that has died.
[[noreturn]] void lead_group(int lifeline) {
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_SETMASK, &all, nullptr); // it has its parent's name, and `killall` finds it too
    dup2(lifeline, STDIN_FILENO);
    closefrom(STDIN_FILENO + 1); // or it would hold the locks and pipes of its parent
    char byte = 0;
    if (setpgid(0, 0) == 0) {
        while (read(STDIN_FILENO, &byte, 1) < 0 && errno == EINTR) {
        }
        kill(0, SIGKILL);
    }
    _exit(1);
}

} // namespace

ProcessGroup::ProcessGroup() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) {
        throw system_failure(FileError::Stage::opening, "start", "a process");
    }
    const Descriptor leaders_end(ends[0]);
    lifeline_ = Descriptor(ends[1]);
    leader_ = fork();
    if (leader_ < 0) {
        throw system_failure(FileError::Stage::opening, "start", "a process");
    }
    if (leader_ == 0) {
        lead_group(leaders_end.number());
    }
    setpgid(leader_, leader_); // the group must exist before anything joins it
}

ProcessGroup::~ProcessGroup() {
    kill_all();
    while (waitpid(leader_, nullptr, 0) < 0 && errno == EINTR) {
    }
}

void ProcessGroup::kill_all() const {
    kill(-leader_, SIGKILL);
}

} // namespace oddcore
