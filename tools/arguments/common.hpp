#pragma once

#include "oddcore/tools/cli/options.hpp"

#include <CLI/CLI.hpp>

// Kinds and groups of options that several commands have.

namespace oddcore::cli {

CLI::App& add_command(CLI::App& parent, Options& options, const char* name,
                      ExitStatus (*action)(const Options&), const char* help);
/// A command whose work is done by commands below it.
CLI::App& add_group(CLI::App& parent, const char* name, const char* help);

CLI::Option* add_text(CLI::App& command, const std::string& name, std::string& value,
                      const std::string& type, const std::string& help);
void add_repeatable(CLI::App& command, const std::string& name, std::vector<std::string>& values,
                    const std::string& type, const std::string& help);
void add_number(CLI::App& command, const std::string& name, std::optional<std::uint64_t>& value,
                const std::string& help);

void add_machine(CLI::App& command, Options& options);
void add_program(CLI::App& command, Options& options, const std::string& name,
                 const std::string& help);
void add_encoding(CLI::App& command, Options& options);
void add_settings(CLI::App& command, Options& options);
void add_source_options(CLI::App& command, Options& options);
void add_limit_and_input(CLI::App& command, Options& options);
void add_result_files(CLI::App& command, Options& options);
void add_artifacts(CLI::App& command, Options& options, const Machine& machine);
/// --top, -D and the others that say how to build Verilog.
void add_verilog_options(CLI::App& command, Options& options);
/// --rtl, with those. It must come after add_source_options(), which has -I too.
void add_own_rtl(CLI::App& command, Options& options);
/// The first engine is the default.
void add_program_and_engine(CLI::App& command, Options& options,
                            const std::vector<std::string>& engines);
void add_load_state(CLI::App& command, Options& options);
void add_sharing(CLI::App& command, Options& options);
/// Unless the command `runs` a program, these add only what concerns the assembler.
void add_shorthands(CLI::App& command, Options& options, const Machine& machine, bool runs);
void add_machine_options(CLI::App& command, Options& options, bool runs);

// Each of these has a file of its own.
void add_program_commands(CLI::App& app, Options& options);
void add_debugging_commands(CLI::App& app, Options& options);
void add_checking_commands(CLI::App& app, Options& options);
void add_board_commands(CLI::App& app, Options& options);
void add_odra_commands(CLI::App& app, Options& options);
void add_manual_commands(CLI::App& app, Options& options);

/// Makes an empty `app` the parser of the whole command line.
void define_commands(CLI::App& app, Options& options);

} // namespace oddcore::cli
