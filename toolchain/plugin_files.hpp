#pragma once

// Part of a plugin's runtime. Verilog names its data files relative to its own folders, while
// Verilator opens them from the current one. The plugin is linked with --wrap=fopen, so that such
// a name can be completed here, and the process never has to change its working folder.

#include "circuit_context.hpp"

#include <cctype>

// NOLINTBEGIN(misc-definitions-in-headers,bugprone-reserved-identifier): the linker's names
extern "C" std::FILE* __real_fopen(const char* name, const char* mode);

namespace oddcore {

/// Verilator drops the last word of a memory file that has no final newline.
std::FILE* with_final_newline(std::FILE* file) {
    const bool lacks_it = std::fseek(file, -1, SEEK_END) == 0 && std::isxdigit(std::fgetc(file));
    const long size = std::ftell(file);
    std::rewind(file);
    std::FILE* copy = lacks_it ? fmemopen(nullptr, size + 2, "w+") : nullptr;
    if (copy == nullptr) {
        return file;
    }
    bool is_text = true;
    for (int byte = 0; (byte = std::fgetc(file)) != EOF; std::fputc(byte, copy)) {
        is_text = is_text && (byte >= ' ' || std::isspace(byte));
    }
    std::fputc('\n', copy);
    std::fclose(is_text ? file : copy);
    std::rewind(is_text ? copy : file);
    return is_text ? copy : file;
}

} // namespace oddcore

extern "C" std::FILE* __wrap_fopen(const char* name, const char* mode) {
    const oddcore::CircuitContext* context = oddcore::CircuitContext::current;
    if (mode[0] != 'r' || std::strchr(mode, '+') != nullptr || context == nullptr) {
        return __real_fopen(name, mode);
    }
    std::FILE* file = nullptr;
    for (const std::string& folder : context->data_folders) {
        if (file == nullptr && name[0] != '/') {
            file = __real_fopen((folder + "/" + name).c_str(), mode);
        }
    }
    file = file != nullptr ? file : __real_fopen(name, mode);
    return file != nullptr && mode[1] == '\0' ? oddcore::with_final_newline(file) : file;
}
// NOLINTEND(misc-definitions-in-headers,bugprone-reserved-identifier)
