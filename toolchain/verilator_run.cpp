#include "oddcore/toolchain/verilator_run.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/toolchain/verilator_output.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore {
namespace {

constexpr const char* plain_verilog_option = "+1364-2005ext+v";

/// How far Verilator got. A syntax error stops it soonest.
std::tuple<bool, std::ptrdiff_t, std::size_t> headway_of(const std::vector<Message>& errors) {
    const Message& first = errors.front();
    const std::ptrdiff_t in_syntax = std::ranges::count_if(errors, [](const Message& error) {
        return error.text.find("syntax error") != std::string::npos;
    });
    return {in_syntax == 0, in_syntax == 0 ? -std::ssize(errors) : 0,
            first.where ? first.where->line : 0};
}

} // namespace

std::vector<std::string> verilator_arguments(const Design& design, const Verilation& verilation) {
    std::vector<std::string> words{"--prefix", "Vtop", "--top-module", design.top, "-O3"};
    const auto add = [&](const std::vector<std::string>& more) {
        words.insert(words.end(), more.begin(), more.end());
    };
    // State that reset leaves alone starts out random, so a missing reset shows up as a mismatch.
    add({"--x-initial", "unique", "--x-assign", "unique", "--assert", "--trace-fst"});
    add({"--no-timing", "--timescale", "1ns/1ns", plain_verilog_option});
    add({"-Wno-fatal", "-Werror-MODDUP", "-Wno-TIMESCALEMOD", "--output-split-cfuncs", "500"});
    if (verilation.generated) {
        add({"-Wno-lint", "-Wno-style", "--trace-depth", "1"});
    }
    if (verilation.savable) {
        add({"--savable"});
    }
    for (const std::string& folder : design.folders()) {
        add({"-Irtl/" + folder});
    }
    for (const auto& [name, value] : design.parameters) {
        add({fmt::format("-G{}={}", name, value)});
    }
    for (const std::string& file : design.compiled_files()) {
        add({"rtl/" + file});
    }
    if (design.has_ice40_cells) {
        add({ice40_cells_file});
    }
    add(design.verilator_options);
    add(verilation.more_arguments);
    return words;
}

std::vector<Message>
run_verilator(const Design& design, const Verilation& verilation,
              const std::function<ToolResult(const std::vector<std::string>&)>& attempt) {
    std::vector<Message> messages;
    const auto succeeds = [&](std::vector<std::string> arguments) {
        ToolResult result = attempt(arguments);
        // Each of these says that the code is legal, and that an option makes Verilator take it.
        for (const auto& [error, remedy] :
             std::initializer_list<std::pair<const char*, std::vector<std::string>>>{
                 {"%Error-BLKLOOPINIT", {"--unroll-count", "65536", "--unroll-stmts", "1000000"}},
                 {"%Error-NOTIMING", {"--timing"}}}) {
            if (!result.succeeded && result.output.find(error) != std::string::npos) {
                arguments.insert(arguments.end(), remedy.begin(), remedy.end());
                result = attempt(arguments);
            }
        }
        messages = verilator_messages(design, result.output);
        if (!result.succeeded &&
            (messages.empty() || messages.front().severity != Severity::error)) {
            throw ToolError("verilator failed", result.ending());
        }
        return result.succeeded;
    };

    std::vector<std::string> arguments = verilator_arguments(design, verilation);
    if (succeeds(arguments)) {
        return messages;
    }
    // A .v file may hold SystemVerilog, or else use that language's keywords as names.
    std::vector<Message> as_plain_verilog = messages;
    std::erase(arguments, plain_verilog_option);
    if (succeeds(arguments)) {
        return messages;
    }
    throw LocatedError(headway_of(messages) >= headway_of(as_plain_verilog) ? messages
                                                                            : as_plain_verilog);
}

} // namespace oddcore
