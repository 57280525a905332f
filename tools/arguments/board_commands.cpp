#include "oddcore/board/profile.hpp"
#include "oddcore/board/programmer.hpp"
#include "oddcore/board/support.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/tools/arguments/common.hpp"
#include "oddcore/tools/board/commands.hpp"

#include <fmt/format.h>

namespace oddcore::cli {
namespace {

void add_board_build(CLI::App& group, Options& options) {
    CLI::App& command =
        add_command(group, options, "build", board::build_command, "Build a machine's bitstream");
    add_machine(command, options);
    add_text(command, "-o,--output", options.output, "FILE", "The default is MACHINE.bin");
    add_text(command, "--json", options.json, "FILE", "Write its size and clock rate as JSON");
    add_settings(command, options);
}

void add_board_flash(CLI::App& group, Options& options) {
    CLI::App& command = add_command(group, options, "flash", board::flash_command,
                                    "Write a bitstream to the board's flash memory");
    add_text(command, "MACHINE|FILE", options.file, "", "A machine to build, or a bitstream")
        ->required();
    std::vector<std::string> names;
    names.reserve(board::programmers.size());
    for (const Tool& tool : board::programmers) {
        names.emplace_back(tool.name);
    }
    add_text(command, "--programmer", options.programmer, "NAME",
             "The default is the first that is installed")
        ->check(CLI::IsMember(names));
    add_settings(command, options);
}

void add_board_artifacts(CLI::App& command, Options& options, const Machine& machine) {
    for (const Artifact& artifact : machine.artifacts) {
        if (std::ranges::count(machine.board->artifacts, artifact.option) != 0) {
            const std::string name(artifact.option);
            add_text(command, name, options.machine_options[name], "FILE",
                     std::string(artifact.help))
                ->group(fmt::format("Options for {}", machine.name));
        }
    }
}

void add_board_run(CLI::App& group, Options& options) {
    CLI::App& command =
        add_command(group, options, "run", board::run_command, "Run a program on the board");
    add_program(command, options, "PROGRAM", "A source or an image");
    add_text(command, "--port", options.port, "DEV", "The board's serial port")->required();
    add_number(command, "--timeout", options.timeout,
               "Seconds to wait for a reply that is overdue; the default is 3");
    add_source_options(command, options);
    add_limit_and_input(command, options);
    add_text(command, "--json", options.json, "FILE", "Write the result as JSON");
    add_repeatable(command, "--dump", options.dumps, "MEMORY=FILE",
                   "Write a memory's bytes as they are at the end");
    command.add_flag("--realtime", options.realtime, "Run the ODRA at its original speed");
    command.add_flag("--force", options.force, "Run it even if it uses what the board leaves out");
    for (const Machine& machine : machines()) {
        if (machine.board != nullptr) {
            add_board_artifacts(command, options, machine);
            add_shorthands(command, options, machine, true);
        }
    }
}

void add_board_virtual(CLI::App& group, Options& options) {
    CLI::App& command = add_command(group, options, "virtual", board::virtual_command,
                                    "Simulate a bitstream's netlist behind a pseudo-terminal");
    add_machine(command, options);
    add_text(command, "--link", options.link, "PATH", "Another name for the pseudo-terminal");
    add_settings(command, options);
}

} // namespace

void add_board_commands(CLI::App& app, Options& options) {
    CLI::App& group = add_group(app, "board", "Put a machine on an FPGA board, and use it there");
    group.preparse_callback([&options](std::size_t) { options.board = board::usual_board; });
    add_board_build(group, options);
    add_board_flash(group, options);
    add_board_run(group, options);
    add_board_virtual(group, options);
    for (CLI::App* command : group.get_subcommands({})) {
        command->add_flag("-q,--quiet", options.quiet, "Show no summary and no progress");
    }
}

} // namespace oddcore::cli
