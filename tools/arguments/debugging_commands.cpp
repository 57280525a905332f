#include "oddcore/machines/registry.hpp"
#include "oddcore/tools/arguments/common.hpp"
#include "oddcore/tools/debug/command.hpp"
#include "oddcore/tools/debug/panel_command.hpp"

namespace oddcore::cli {
namespace {

void add_session_options(CLI::App& command, Options& options) {
    add_program_and_engine(command, options, {"model", "rtl", "netlist"});
    add_limit_and_input(command, options);
    add_result_files(command, options);
    add_load_state(command, options);
    for (const Machine& machine : machines()) {
        add_artifacts(command, options, machine);
        add_shorthands(command, options, machine, true);
    }
}

void add_debugger_input(CLI::App& command, Options& options, const char* name, bool is_file,
                        const char* help) {
    const auto take = [&options, is_file](const std::string& text) {
        options.debugger_inputs.push_back({is_file, text});
    };
    command.add_option_function<std::string>(name, take, help)
        ->type_name(is_file ? "FILE" : "COMMAND")
        ->trigger_on_parse();
}

void add_debug(CLI::App& app, Options& options) {
    CLI::App& command = add_command(app, options, "debug", debug::debug_command,
                                    "Step through a program, forward and back");
    add_session_options(command, options);
    add_debugger_input(command, options, "-x,--command", true, "Run the commands in a file");
    add_debugger_input(command, options, "--ex", false, "Run one command");
    command.add_flag("--batch", options.batch, "Exit after those, or at the first that fails");
}

void add_panel(CLI::App& app, Options& options) {
    CLI::App& command = add_command(app, options, "panel", debug::panel_command,
                                    "Watch and operate a machine in a window");
    add_session_options(command, options);
    add_text(command, "--speed", options.speed, "SPEED",
             "slow, real, full, or steps a second; on the ODRA, word times");
    command.add_flag("--paused", options.paused, "Wait before the first step");
    add_repeatable(command, "--break", options.breakpoints, "PLACE",
                   "Set a breakpoint at a label, a line or an *address");
    add_number(command, "--zoom", options.zoom, "The size of everything, in percent");
}

} // namespace

void add_debugging_commands(CLI::App& app, Options& options) {
    add_debug(app, options);
    add_panel(app, options);
}

} // namespace oddcore::cli
