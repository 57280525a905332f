#include "oddcore/tools/cli/console_host.hpp"

#include "oddcore/support/descriptor.hpp"
#include "oddcore/support/interrupts.hpp"
#include "oddcore/support/read_file.hpp"

#include <fmt/format.h>

#include <array>
#include <cerrno>

#include <poll.h>
#include <unistd.h>

namespace oddcore::cli {

using namespace std::chrono_literals;

ConsoleHost::ConsoleHost(std::vector<Recorder*> recorders, bool show_progress)
    : recorders_(std::move(recorders)), show_progress_(show_progress && isatty(STDERR_FILENO) != 0),
      output_is_terminal_(isatty(STDOUT_FILENO) != 0), next_progress_(Clock::now() + 1s) {
    note_interrupts();
}

void ConsoleHost::print(std::string_view output) {
    if (!output.empty()) {
        clear_progress();
        write_standard_output(output);
        line_is_open_ = output_is_terminal_ && !output.ends_with('\n');
    }
}

void ConsoleHost::trace(ByteSpan records) {
    for (Recorder* recorder : recorders_) {
        recorder->observe(records);
    }
}

void ConsoleHost::read_input(InputLog& input) {
    clear_progress();
    pollfd waiting{STDIN_FILENO, POLLIN, 0};
    while (poll(&waiting, 1, 100) <= 0) {
        if (was_interrupted()) {
            return;
        }
    }
    std::array<char, 65536> block{};
    const ssize_t count = read(STDIN_FILENO, block.data(), block.size());
    if (count > 0) {
        const std::string_view bytes(block.data(), static_cast<std::size_t>(count));
        if (input_) {
            input_->add(bytes, input);
        } else {
            input.bytes += bytes;
        }
    } else if (count == 0 || errno == EBADF) {
        if (input_) {
            input_->end(input);
        }
        input.ended = true;
    } else if (errno != EINTR && errno != EAGAIN && !terminal_is_gone(STDIN_FILENO)) {
        throw system_failure(FileError::Stage::transferring, "read", "standard input");
    }
    if (input.bytes.size() > max_file_bytes) {
        throw Error(fmt::format("the console input exceeds the limit of {} bytes", max_file_bytes));
    }
    next_progress_ = Clock::now() + 1s;
}

bool ConsoleHost::keep_going(std::uint64_t steps) {
    // Progress would overwrite a line that the program has begun.
    if (show_progress_ && !line_is_open_ && Clock::now() >= next_progress_) {
        write_standard_error(
            fmt::format("\r{:.1f} million steps\x1b[K", static_cast<double>(steps) / 1e6));
        progress_visible_ = true;
        next_progress_ = Clock::now() + 200ms;
    }
    return !was_interrupted();
}

void ConsoleHost::clear_progress() noexcept {
    if (std::exchange(progress_visible_, false)) {
        write_standard_error("\r\x1b[K");
    }
}

void ConsoleHost::finish() {
    clear_progress();
    if (line_is_open_ && isatty(STDERR_FILENO) != 0) {
        write_standard_error("\n");
    }
}

} // namespace oddcore::cli
