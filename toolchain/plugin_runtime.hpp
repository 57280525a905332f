#pragma once

// Comes before Verilator's runtime, when that is compiled for a plugin. Left alone, the runtime
// would print to standard output, which is the program's, and abort the whole command.

#include <cstdarg>

namespace oddcore {
int print_for_rtl(const char* format, ...);
int print_list_for_rtl(const char* format, std::va_list arguments);
} // namespace oddcore

#define VL_PRINTF oddcore::print_for_rtl
#define VL_VPRINTF oddcore::print_list_for_rtl
#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_FATAL
#define VL_USER_WARN

#include "circuit_context.hpp"

// NOLINTBEGIN(misc-definitions-in-headers,bugprone-reserved-identifier): one source includes it
namespace oddcore {

int print_list_for_rtl(const char* format, std::va_list arguments) {
    char* printed = nullptr;
    const int length = vasprintf(&printed, format, arguments);
    if (length < 0) {
        return length;
    }
    const std::string text(printed, length);
    std::free(printed);
    const CircuitContext* context = CircuitContext::current;
    const bool is_failure =
        text.find("%Error") != std::string::npos || text.find("%Fatal") != std::string::npos;
    if (context == nullptr || !(context->is_silent || (context->is_in_reset && is_failure))) {
        std::fwrite(text.data(), 1, text.size(), stderr);
    }
    return length;
}

int print_for_rtl(const char* format, ...) {
    std::va_list arguments;
    va_start(arguments, format);
    const int length = print_list_for_rtl(format, arguments);
    va_end(arguments);
    return length;
}

std::string place_in_rtl(const char* file, int line) {
    std::string name = file != nullptr ? file : "";
    name.erase(0, name.rfind("rtl/", 0) == 0 ? name.find_first_not_of('/', 3) : 0); // the copy's
    return name.empty() || line == 0 ? name : name + ":" + std::to_string(line);
}

std::string giving_up(const char* file, int line, const std::string& reason) {
    const std::string place = place_in_rtl(file, line);
    return "the RTL gave up" + (place.empty() ? "" : " at " + place) + ": " + reason;
}

bool failures_count() {
    return !CircuitContext::current->is_in_reset && !CircuitContext::current->is_silent;
}

} // namespace oddcore

void vl_fatal(const char* file, int line, const char* /*scope*/, const char* text) {
    if (std::strstr(text, "$readmem") != nullptr) {
        throw oddcore::DataFileError(oddcore::place_in_rtl(file, line) + ": " + text);
    }
    throw oddcore::CircuitFailure(oddcore::giving_up(file, line, text));
}

void vl_warn(const char* file, int line, const char* /*scope*/, const char* text) {
    if (std::strstr(text, "$readmem file not found") != nullptr) {
        throw oddcore::DataFileError(
            "the RTL's $readmem names the file '" + std::string(file) +
            "', which is neither beside its Verilog, nor in the project's or the current folder");
    }
    oddcore::print_for_rtl("warning: %s: %s\n", oddcore::place_in_rtl(file, line).c_str(), text);
}

void vl_stop(const char* file, int line, const char* scope) {
    if (oddcore::failures_count()) {
        vl_fatal(file, line, scope, "an assertion failed, or it called $stop or $fatal");
    }
}

void vl_finish(const char* file, int line, const char* /*scope*/) {
    if (oddcore::failures_count()) {
        oddcore::CircuitContext::current->finish =
            oddcore::giving_up(file, line, "it called $finish");
    }
}

// The linker sends the C library's printing here, for the sake of DPI functions.
extern "C" {

int __wrap_printf(const char* format, ...) {
    std::va_list arguments;
    va_start(arguments, format);
    const int length = oddcore::print_list_for_rtl(format, arguments);
    va_end(arguments);
    return length;
}

int __wrap_puts(const char* text) {
    return oddcore::print_for_rtl("%s\n", text);
}

int __wrap_putchar(int character) {
    oddcore::print_for_rtl("%c", character);
    return character;
}
}
// NOLINTEND(misc-definitions-in-headers,bugprone-reserved-identifier)
