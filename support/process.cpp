#include "oddcore/support/process.hpp"

#include "oddcore/support/descriptor.hpp"
#include "oddcore/support/interrupts.hpp"
#include "oddcore/support/process_group.hpp"
#include "oddcore/support/spawn.hpp"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <optional>
#include <sstream>

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace oddcore {
namespace {

/// Empty after an interrupt.
std::optional<std::string> read_to_end(int descriptor) {
    std::string text;
    std::array<char, 65536> block{};
    while (!was_interrupted()) {
        constexpr int milliseconds = 100;
        if (pollfd waiting{descriptor, POLLIN, 0}; poll(&waiting, 1, milliseconds) <= 0) {
            continue;
        }
        const ssize_t count = read(descriptor, block.data(), block.size());
        if (count > 0) {
            text.append(block.data(), static_cast<std::size_t>(count));
        } else if (count == 0 || errno != EINTR) {
            return text;
        }
    }
    return std::nullopt;
}

/// Verilator and Yosys do not check their writes, so a file that was cut short would only show
/// later, as a syntax error or not at all.
void require_room_after(const Tool& tool, const std::filesystem::path& folder) {
    const auto refuse = [&](const std::string& cause) {
        throw FileError(FileError::Stage::transferring,
                        fmt::format("{} could not write its files in {}: {}", tool.name,
                                    folder.string(), cause));
    };
    constexpr off_t least_room = 1 << 20;
    const Descriptor probe(open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0600));
    const int failure = probe.is_open() ? posix_fallocate(probe.number(), 0, least_room) : errno;
    if (failure == ENOSPC || failure == EDQUOT) {
        refuse(std::strerror(failure));
    }
    rlimit most{};
    if (getrlimit(RLIMIT_FSIZE, &most) != 0 || most.rlim_cur == RLIM_INFINITY) {
        return;
    }
    std::error_code ignored;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder, ignored)) {
        if (entry.file_size(ignored) == most.rlim_cur) {
            refuse(fmt::format("files are limited to {} bytes (ulimit -f)", most.rlim_cur));
        }
    }
}

} // namespace

std::filesystem::path Tool::find() const {
    const char* path = std::getenv("PATH");
    std::istringstream folders(path != nullptr ? path : "/usr/bin:/bin");
    for (std::string folder; std::getline(folders, folder, ':');) {
        std::error_code ignored;
        std::filesystem::path file =
            std::filesystem::absolute(std::filesystem::path(folder) / name, ignored);
        if (std::filesystem::is_regular_file(file, ignored) && access(file.c_str(), X_OK) == 0) {
            return file;
        }
    }
    return {};
}

std::filesystem::path Tool::require() const {
    std::filesystem::path file = find();
    if (file.empty()) {
        throw Error(fmt::format(
            "this needs {}, which is not on the PATH; on Debian: apt install {}", name, package));
    }
    return file;
}

std::string ToolResult::ending() const {
    constexpr int lines = 12;
    const std::string text = output.substr(0, output.find_last_not_of('\n') + 1);
    std::size_t start = text.size();
    for (int i = 0; i < lines && start != std::string::npos && start != 0; ++i) {
        start = text.rfind('\n', start - 1);
    }
    return text.substr(start == std::string::npos || text.empty() ? 0 : start + 1);
}

ToolResult run_tool(const Tool& tool, const std::vector<std::string>& arguments,
                    const std::filesystem::path& folder) {
    std::vector<std::string> words{tool.require().string()};
    words.insert(words.end(), arguments.begin(), arguments.end());
    const ProcessGroup group;
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) {
        throw system_failure(FileError::Stage::opening, "run", tool.name);
    }
    const Descriptor reading(ends[0]);
    Descriptor writing(ends[1]);
    // Yosys cannot use a temporary folder with a space in its name, and ours may have one.
    const pid_t child =
        spawn(std::move(words), {folder, ".", {}, ends[1], ends[1], group.number()});
    writing = Descriptor();
    const std::optional<std::string> output = read_to_end(reading.number());
    if (!output) {
        group.kill_all();
    }
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    if (!output) {
        throw Interruption();
    }
    if (folder != "/") {
        require_room_after(tool, folder);
    }
    ToolResult result{false, *output};
    result.succeeded = WIFEXITED(status) && WEXITSTATUS(status) == 0;
    if (WIFSIGNALED(status)) {
        result.output += fmt::format("{} ended: {}\n", tool.name, strsignal(WTERMSIG(status)));
    }
    return result;
}

std::string run_tool_or_throw(const Tool& tool, const std::vector<std::string>& arguments,
                              const std::filesystem::path& folder) {
    ToolResult result = run_tool(tool, arguments, folder);
    if (!result.succeeded) {
        throw ToolError(fmt::format("{} failed", tool.name), result.ending());
    }
    return std::move(result.output);
}

} // namespace oddcore
