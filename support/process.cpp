#include "oddcore/support/process.hpp"

#include "oddcore/support/descriptor.hpp"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <sstream>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace oddcore {
namespace {

std::vector<char*> as_pointers(std::vector<std::string>& words) {
    std::vector<char*> pointers;
    pointers.reserve(words.size() + 1);
    for (std::string& word : words) {
        pointers.push_back(word.data());
    }
    pointers.push_back(nullptr);
    return pointers;
}

/// Yosys cannot use a temporary folder with a space in its name, and ours may have one.
std::vector<std::string> tool_environment() {
    std::vector<std::string> variables{"TMPDIR=."};
    for (char** variable = environ; *variable != nullptr; ++variable) {
        if (!std::string_view(*variable).starts_with("TMPDIR=")) {
            variables.emplace_back(*variable);
        }
    }
    return variables;
}

pid_t spawn(std::vector<std::string> words, const std::filesystem::path& folder, int output) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigset_t ignored_here;
    sigemptyset(&ignored_here);
    sigaddset(&ignored_here, SIGPIPE);
    posix_spawnattr_setsigdefault(&attributes, &ignored_here);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);

    std::vector<std::string> environment = tool_environment();
    pid_t child = 0;
    const int failure = posix_spawn(&child, words.front().c_str(), &actions, &attributes,
                                    as_pointers(words).data(), as_pointers(environment).data());
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (failure != 0) {
        errno = failure;
        throw system_failure(FileError::Stage::opening, "run", words.front());
    }
    return child;
}

std::string read_to_end(int descriptor) {
    std::string text;
    std::array<char, 65536> block{};
    for (;;) {
        const ssize_t count = read(descriptor, block.data(), block.size());
        if (count > 0) {
            text.append(block.data(), static_cast<std::size_t>(count));
        } else if (count == 0 || errno != EINTR) {
            return text;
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
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) {
        throw system_failure(FileError::Stage::opening, "run", tool.name);
    }
    const Descriptor reading(ends[0]);
    const pid_t child = spawn(std::move(words), folder, Descriptor(ends[1]).number());
    ToolResult result{false, read_to_end(reading.number())};
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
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
