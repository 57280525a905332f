#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <sys/types.h>

namespace oddcore {

/// Where a new process starts, and what its standard streams are.
struct ProcessSetting {
    std::filesystem::path folder;
    std::filesystem::path temporary_folder;
    std::filesystem::path input; ///< Empty for none.
    int output;
    int errors;
    pid_t group = 0; ///< 0 for that of this process.
};

/// Starts the program whose path is the first word, or throws. The caller must wait for it.
pid_t spawn(std::vector<std::string> words, const ProcessSetting& setting);

} // namespace oddcore
