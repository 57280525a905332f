#include "oddcore/support/workers.hpp"

#include "oddcore/support/descriptor.hpp"
#include "oddcore/support/interrupts.hpp"

#include <fmt/format.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstring>
#include <list>
#include <map>
#include <memory>

#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace oddcore {
namespace {

using Counter = std::atomic<std::size_t>;

/// Comes before each result in a worker's pipe.
struct Heading {
    std::size_t task;
    std::size_t bytes;
    std::size_t failed;
};

struct TaskResult {
    std::string text;
    bool failed = false;
};
using TaskResults = std::map<std::size_t, TaskResult>;

std::shared_ptr<Counter> shared_counter() {
    void* memory =
        mmap(nullptr, sizeof(Counter), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) {
        throw std::bad_alloc();
    }
    return {new (memory) Counter(0), [](Counter* counter) { munmap(counter, sizeof(Counter)); }};
}

[[noreturn]] void serve(Counter& next, std::size_t count, int pipe,
                        const std::function<std::string(std::size_t)>& work) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    const int nothing = open("/dev/null", O_RDWR);
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        dup2(nothing, stream);
    }
    const auto send = [pipe](std::size_t task, const std::string& text, bool failed) {
        const Heading heading{task, text.size(), failed ? 1U : 0U};
        write_all(pipe, std::string(reinterpret_cast<const char*>(&heading), sizeof heading) + text,
                  "a result");
    };
    std::size_t task = next++;
    try {
        for (; task < count; task = next++) {
            send(task, work(task), false);
        }
    } catch (const std::exception& error) {
        send(task, error.what(), true);
    }
    _exit(0); // the parent's outputs are not this process's to clean up
}

class Worker {
public:
    Worker(Counter& next, std::size_t count, const std::function<std::string(std::size_t)>& work) {
        std::array<int, 2> ends{};
        if (pipe2(ends.data(), O_CLOEXEC) != 0 || (process_ = fork()) < 0) {
            throw system_failure(FileError::Stage::opening, "start", "a worker process");
        }
        pipe_ = Descriptor(ends[0]);
        const Descriptor childs_end(ends[1]);
        if (process_ == 0) {
            serve(next, count, childs_end.number(), work);
        }
    }
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;
    ~Worker() {
        if (process_ > 0) {
            kill(process_, SIGKILL);
            waitpid(process_, nullptr, 0);
        }
    }

    int pipe() const { return pipe_.number(); }

    /// Adds the results that have come. False once the worker has ended.
    bool receive(TaskResults& results) {
        std::array<char, 65536> block{};
        const ssize_t count = read(pipe(), block.data(), block.size());
        if (count == 0) {
            int status = 0;
            waitpid(std::exchange(process_, 0), &status, 0);
            if (WIFSIGNALED(status) && !was_interrupted()) {
                throw Error(fmt::format("a worker process ended: {}", strsignal(WTERMSIG(status))));
            }
            return false;
        }
        received_.append(block.data(), std::max<ssize_t>(count, 0));
        for (Heading heading{}; received_.size() >= sizeof heading;) {
            std::memcpy(&heading, received_.data(), sizeof heading);
            if (received_.size() < sizeof heading + heading.bytes) {
                break;
            }
            std::string text = received_.substr(sizeof heading, heading.bytes);
            received_.erase(0, sizeof heading + heading.bytes);
            results.emplace(heading.task, TaskResult{std::move(text), heading.failed != 0});
        }
        return true;
    }

private:
    pid_t process_ = 0;
    Descriptor pipe_;
    std::string received_;
};

void await_results(std::list<Worker>& workers, TaskResults& results) {
    std::vector<pollfd> pipes;
    for (const Worker& worker : workers) {
        pipes.push_back({worker.pipe(), POLLIN, 0});
    }
    constexpr int milliseconds = 100;
    poll(pipes.data(), pipes.size(), milliseconds);
    auto ready = pipes.begin();
    workers.remove_if(
        [&](Worker& worker) { return (ready++)->revents != 0 && !worker.receive(results); });
}

} // namespace

std::size_t usable_cores() {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

bool run_in_workers(std::size_t count, std::size_t jobs,
                    const std::function<std::string(std::size_t)>& work,
                    const std::function<bool(std::size_t, const std::string&)>& take) {
    note_interrupts();
    const std::shared_ptr<Counter> next = shared_counter();
    std::list<Worker> workers;
    while (workers.size() < std::min(jobs, count)) {
        workers.emplace_back(*next, count, work);
    }
    TaskResults results;
    std::size_t taken = 0;
    while (taken < count && !was_interrupted()) {
        if (const auto result = results.extract(taken)) {
            // An error waits for its turn too, so the same one is reported on every run.
            if (result.mapped().failed) {
                throw Error(result.mapped().text);
            }
            if (!take(taken++, result.mapped().text)) {
                return true;
            }
        } else if (workers.empty()) {
            throw Error(
                fmt::format("a worker process ended without the result of task {}", taken + 1));
        } else {
            await_results(workers, results);
        }
    }
    for (const auto& [task, result] : results) {
        if (result.failed || !take(task, result.text)) {
            break;
        }
    }
    return !was_interrupted();
}

ProgressLine::ProgressLine(bool wanted) : visible_(wanted && isatty(STDERR_FILENO) != 0) {}

void ProgressLine::show(const std::string& text) const {
    write_standard_error(visible_ ? "\r\x1b[K" + text : "");
}

} // namespace oddcore
