#include "oddcore/tools/drum/sweep/workers.hpp"

#include "oddcore/support/descriptor.hpp"

#include <fmt/format.h>

#include <atomic>
#include <csignal>
#include <thread>

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace oddcore::drum {
namespace {

volatile std::sig_atomic_t interrupted = 0;

/// Items that child processes share with this one.
template <class Item>
class Shared {
public:
    explicit Shared(std::size_t count) : bytes_(std::max<std::size_t>(count, 1) * sizeof(Item)) {
        void* memory =
            mmap(nullptr, bytes_, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
        if (memory == MAP_FAILED) {
            throw std::bad_alloc();
        }
        items = {static_cast<Item*>(memory), count};
        std::ranges::uninitialized_value_construct(items);
    }
    Shared(const Shared&) = delete;
    Shared& operator=(const Shared&) = delete;
    ~Shared() { munmap(items.data(), bytes_); }

    std::span<Item> items;

private:
    std::size_t bytes_;
};

struct Slot {
    Measurement measurement;
    std::atomic<bool> is_done;
};

struct Board {
    std::atomic<std::size_t> taken;
    std::atomic<std::size_t> done;
    std::atomic<bool> has_failed;
    std::array<char, 4096> failure;
};

[[noreturn]] void work(Board& board, std::span<Slot> slots,
                       const std::function<Measurement(std::size_t)>& measure) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    const int nothing = open("/dev/null", O_RDWR);
    dup2(nothing, STDIN_FILENO);
    dup2(nothing, STDERR_FILENO);
    try {
        for (std::size_t i = board.taken++; i < slots.size() && !board.has_failed;
             i = board.taken++) {
            slots[i].measurement = measure(slots[i].measurement.run);
            if (slots[i].measurement.stop == Stop::interrupt) {
                break;
            }
            slots[i].is_done = true;
            ++board.done;
        }
    } catch (const std::exception& error) {
        if (!board.has_failed.exchange(true)) {
            std::string_view(error.what()).copy(board.failure.data(), board.failure.size() - 1);
        }
    }
    _exit(0); // the parent's outputs are not this process's to clean up
}

void await(std::vector<pid_t> children, const Board& board, std::size_t total) {
    const bool shows_progress = isatty(STDERR_FILENO) != 0;
    while (!children.empty()) {
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
        std::erase_if(children, [](pid_t child) {
            if (interrupted != 0) {
                kill(child, SIGKILL);
            }
            return waitpid(child, nullptr, WNOHANG) != 0;
        });
        if (shows_progress) {
            write_standard_error(children.empty()
                                     ? "\r\x1b[K"
                                     : fmt::format("\r{} of {} runs", board.done.load(), total));
        }
    }
}

} // namespace

std::vector<Measurement>
measure_in_parallel(std::span<const std::size_t> runs, std::size_t jobs,
                    const std::function<Measurement(std::size_t)>& measure) {
    const Shared<Board> shared_board(1);
    Board& board = shared_board.items.front();
    const Shared<Slot> slots(runs.size());
    for (std::size_t i = 0; i < runs.size(); ++i) {
        slots.items[i].measurement.run = runs[i];
    }
    for (const int signal : {SIGINT, SIGTERM}) {
        std::signal(signal, [](int) { interrupted = 1; });
    }
    std::vector<pid_t> children;
    while (children.size() < std::min(jobs, runs.size())) {
        const pid_t child = fork();
        if (child < 0) {
            throw system_failure(FileError::Stage::opening, "start", "a worker process");
        }
        if (child == 0) {
            work(board, slots.items, measure);
        }
        children.push_back(child);
    }
    await(children, board, runs.size());

    if (board.has_failed) {
        throw Error(board.failure.data());
    }
    std::vector<Measurement> results;
    for (const Slot& slot : slots.items) {
        if (slot.is_done) {
            results.push_back(slot.measurement);
        } else if (interrupted == 0) {
            throw Error(
                fmt::format("the worker process for run {} was killed", slot.measurement.run + 1));
        }
    }
    return results;
}

} // namespace oddcore::drum
