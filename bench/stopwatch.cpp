#include "stopwatch.hpp"

#include "oddcore/support/descriptor.hpp"
#include "oddcore/support/process.hpp"
#include "oddcore/support/read_file.hpp"
#include "oddcore/support/spawn.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <chrono>
#include <csignal>
#include <cstring>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace oddcore::bench {
namespace {

volatile std::sig_atomic_t interrupted = 0;

using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
}

void drain(int pipe, Clock::time_point start, Finished& finished) {
    constexpr std::size_t most_lines_timed = 256;
    constexpr std::size_t most_kept = std::size_t{1} << 20U;
    std::array<char, 65536> block{};
    for (ssize_t count = 0; (count = read(pipe, block.data(), block.size())) > 0;) {
        const std::string_view text(block.data(), static_cast<std::size_t>(count));
        finished.output += text.substr(0, most_kept - finished.output.size());
        finished.output_bytes += text.size();
        const char* const end = text.data() + text.size();
        for (const char* next = text.data();
             (next = static_cast<const char*>(std::memchr(next, '\n', end - next))) != nullptr;
             ++next) {
            if (++finished.output_lines <= most_lines_timed) {
                finished.line_seconds.push_back(seconds_since(start));
            }
        }
    }
}

double seconds_in(const timeval& time) {
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

} // namespace

Stopwatch::Stopwatch(std::filesystem::path scratch, bool cpu_time)
    : scratch_(std::move(scratch)), cpu_time_(cpu_time) {
    std::signal(SIGINT, [](int) { interrupted = 1; });
}

Finished Stopwatch::run(const Words& words, const std::filesystem::path& input) const {
    const std::filesystem::path errors_file = scratch_ / "errors";
    const Descriptor errors(
        open(errors_file.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600));
    std::array<int, 2> ends{};
    if (!errors.is_open() || pipe2(ends.data(), O_CLOEXEC) != 0) {
        throw system_failure(FileError::Stage::opening, "run", words.front());
    }
    const Descriptor reading(ends[0]);
    Descriptor writing(ends[1]);

    const Clock::time_point start = Clock::now();
    const pid_t child = spawn(words, {".", scratch_, input, writing.number(), errors.number()});
    writing = Descriptor();
    Finished finished;
    drain(reading.number(), start, finished);
    int status = -1;
    rusage usage{};
    wait4(child, &status, 0, &usage);
    const double elapsed = seconds_since(start);

    if (interrupted != 0) {
        throw Interrupted();
    }
    finished.errors = read_file(errors_file);
    if (status != 0) {
        throw ToolError(fmt::format("this failed: {}", fmt::join(words, " ")),
                        ToolResult{false, finished.errors}.ending());
    }
    finished.seconds =
        cpu_time_ ? seconds_in(usage.ru_utime) + seconds_in(usage.ru_stime) : elapsed;
    finished.peak_bytes = 1024.0 * static_cast<double>(usage.ru_maxrss);
    return finished;
}

} // namespace oddcore::bench
