#include "oddcore/tools/arguments/common.hpp"
#include "oddcore/tools/debug/command.hpp"

namespace oddcore::cli {
namespace {

void add_session_options(CLI::App& command, Options& options) {
    add_program_and_engine(command, options, {"model", "rtl", "netlist"});
    add_text(command, "--input", options.input, "FILE", "The whole console input");
    add_load_state(command, options);
    for (const Machine& machine : machines()) {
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

} // namespace

void add_debugging_commands(CLI::App& app, Options& options) {
    add_debug(app, options);
}

} // namespace oddcore::cli
