#include "oddcore/support/descriptor.hpp"

#include "oddcore/support/interrupts.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <system_error>

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

namespace oddcore {
namespace {

bool try_write_all(int descriptor, std::string_view bytes) noexcept {
    while (!bytes.empty()) {
        const ssize_t written = write(descriptor, bytes.data(), bytes.size());
        if (written >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(written));
        } else if (errno == EAGAIN) {
            pollfd waiting{descriptor, POLLOUT, 0};
            poll(&waiting, 1, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

} // namespace

Descriptor::~Descriptor() {
    if (is_open()) {
        close(number_);
    }
}

FileError system_failure(FileError::Stage stage, std::string_view action, std::string_view name) {
    const std::string reason = std::generic_category().message(errno);
    return {stage, fmt::format("cannot {} {}: {}", action, name, reason)};
}

void write_all(int descriptor, std::string_view bytes, std::string_view name) {
    if (!try_write_all(descriptor, bytes)) {
        throw system_failure(FileError::Stage::transferring, "write", name);
    }
}

void write_standard_output(std::string_view bytes) {
    if (!try_write_all(STDOUT_FILENO, bytes) && !terminal_is_gone(STDOUT_FILENO)) {
        throw system_failure(FileError::Stage::transferring, "write", "standard output");
    }
}

void reserve_standard_streams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (fcntl(stream, F_GETFD) < 0) {
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

void write_standard_error(std::string_view text) noexcept {
    try_write_all(STDERR_FILENO, text);
}

} // namespace oddcore
