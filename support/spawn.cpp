#include "oddcore/support/spawn.hpp"

#include "oddcore/support/descriptor.hpp"

#include <cerrno>
#include <csignal>

#include <fcntl.h>
#include <spawn.h>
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

std::vector<std::string> environment_with(const std::filesystem::path& temporary_folder) {
    std::vector<std::string> variables{"TMPDIR=" + temporary_folder.string()};
    for (char** variable = environ; *variable != nullptr; ++variable) {
        if (!std::string_view(*variable).starts_with("TMPDIR=")) {
            variables.emplace_back(*variable);
        }
    }
    return variables;
}

} // namespace

pid_t spawn(std::vector<std::string> words, const ProcessSetting& setting) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addchdir_np(&actions, setting.folder.c_str());
    const char* input = setting.input.empty() ? "/dev/null" : setting.input.c_str();
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, input, O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, setting.output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, setting.errors, STDERR_FILENO);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigset_t ignored_here;
    sigemptyset(&ignored_here);
    sigaddset(&ignored_here, SIGPIPE);
    sigaddset(&ignored_here, SIGXFSZ);
    posix_spawnattr_setsigdefault(&attributes, &ignored_here);
    posix_spawnattr_setpgroup(&attributes, setting.group);
    posix_spawnattr_setflags(&attributes, setting.group != 0
                                              ? POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETPGROUP
                                              : POSIX_SPAWN_SETSIGDEF);

    std::vector<std::string> environment = environment_with(setting.temporary_folder);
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

} // namespace oddcore
