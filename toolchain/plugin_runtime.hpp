#pragma once

// Comes before Verilator's runtime, when that is compiled for a plugin. Left alone, the runtime
// would print to standard output, which is the program's, and abort the whole command.

#include "circuit.hpp"

#include <cstdio>
#include <string>

#define VL_PRINTF(...) std::fprintf(stderr, __VA_ARGS__)
#define VL_VPRINTF(format, arguments) std::vfprintf(stderr, format, arguments)
#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_FATAL

// NOLINTBEGIN(misc-definitions-in-headers): one source includes it
void vl_fatal(const char* file, int line, const char* /*scope*/, const char* text) {
    std::string name = file != nullptr ? file : "";
    name.erase(0, name.rfind("rtl/", 0) == 0 ? 4 : 0); // the folder of Verilator's copy
    throw oddcore::CircuitFailure(
        "the RTL gave up" + (!name.empty() ? " at " + name + ":" + std::to_string(line) : "") +
        ": " + text);
}

void vl_stop(const char* file, int line, const char* scope) {
    vl_fatal(file, line, scope, "an assertion failed, or it called $stop or $fatal");
}

void vl_finish(const char* file, int line, const char* scope) {
    vl_fatal(file, line, scope, "it called $finish");
}
// NOLINTEND(misc-definitions-in-headers)
