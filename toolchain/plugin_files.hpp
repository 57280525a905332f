#pragma once

// Part of a plugin's runtime. Verilog names its $readmemh files relative to its own folder, while
// Verilator opens them from the current one. The plugin is linked with --wrap=fopen, so that such
// a name can be completed here, and the process never has to change its working folder.

#include <cstdio>
#include <string>

namespace oddcore {
inline std::string design_folder;
} // namespace oddcore

// NOLINTBEGIN(misc-definitions-in-headers,bugprone-reserved-identifier): the linker's names
extern "C" {

[[gnu::visibility("default")]] void oddcore_read_files_from(const char* folder) {
    oddcore::design_folder = folder;
}

std::FILE* __real_fopen(const char* name, const char* mode);

std::FILE* __wrap_fopen(const char* name, const char* mode) {
    const bool only_reads = mode[0] == 'r' && std::string(mode).find('+') == std::string::npos;
    if (only_reads && name[0] != '/' && !oddcore::design_folder.empty()) {
        if (std::FILE* file = __real_fopen((oddcore::design_folder + "/" + name).c_str(), mode)) {
            return file;
        }
    }
    return __real_fopen(name, mode);
}
}
// NOLINTEND(misc-definitions-in-headers,bugprone-reserved-identifier)
