#include "oddcore/tools/arguments/common.hpp"

#include "oddcore/machines/registry.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

namespace oddcore::cli {
namespace {

void add_machine_option(CLI::App& command, Options& options, const Machine& machine,
                        std::string_view option, const char* type, std::string_view help) {
    const std::string name(option);
    add_text(command, name, options.machine_options[name], type, std::string(help))
        ->group(fmt::format("Options for {}", machine.name));
}

void add_machine_flag(CLI::App& command, Options& options, const Machine& machine,
                      const Commentary& commentary) {
    const std::string name(commentary.flag);
    command
        .add_flag_callback(
            name, [&options, name] { options.machine_options[name] = "true"; },
            std::string(commentary.help))
        ->group(fmt::format("Options for {}", machine.name));
}

void add_include_folders(CLI::App& command, Options& options) {
    add_repeatable(command, "-I", options.include_folders, "DIR",
                   "A folder to search for included files");
}

} // namespace

CLI::App& add_command(CLI::App& parent, Options& options, const char* name,
                      ExitStatus (*action)(const Options&), const char* help) {
    return *parent.add_subcommand(name, help)->callback([&options, action] {
        options.action = action;
    });
}

CLI::App& add_group(CLI::App& parent, const char* name, const char* help) {
    return *parent.add_subcommand(name, help)->require_subcommand(1);
}

CLI::Option* add_text(CLI::App& command, const std::string& name, std::string& value,
                      const std::string& type, const std::string& help) {
    return command.add_option(name, value, help)
        ->type_name(type)
        ->check([](const std::string& text) { return text.empty() ? "the value is empty" : ""; });
}

void add_repeatable(CLI::App& command, const std::string& name, std::vector<std::string>& values,
                    const std::string& type, const std::string& help) {
    command.add_option(name, values, help)->type_name(type)->allow_extra_args(false);
}

void add_number(CLI::App& command, const std::string& name, std::optional<std::uint64_t>& value,
                const std::string& help) {
    const auto parse = [name, &value](const std::string& text) {
        value = parse_digits(text, 10);
        if (!value) {
            throw CLI::ValidationError(name, in_quotes(text) + " is not a whole number");
        }
    };
    command.add_option_function<std::string>(name, parse, help)->type_name("N");
}

void add_limit_and_input(CLI::App& command, Options& options) {
    add_number(command, "--max-steps", options.max_steps, "Stop after this many steps");
    add_text(command, "--input", options.input, "FILE",
             "The console input, instead of standard input");
}

void add_result_files(CLI::App& command, Options& options) {
    add_text(command, "--json", options.json, "FILE", "Write the result as JSON");
    add_text(command, "--trace", options.trace, "FILE", "Write a line for each retire record");
    add_repeatable(command, "--dump", options.dumps, "MEMORY=FILE",
                   "Write a memory's bytes as they are at the end");
}

void add_program(CLI::App& command, Options& options, const std::string& name,
                 const std::string& help) {
    add_text(command, name, options.file, "", help)->required();
    add_text(command, "--machine", options.machine, "NAME",
             "The machine, whatever the file's extension says");
}

void add_encoding(CLI::App& command, Options& options) {
    add_text(command, "--encoding", options.encoding, "NAME",
             "auto, utf-8, utf-16, windows-1250 or iso-8859-2");
}

void add_settings(CLI::App& command, Options& options) {
    add_text(command, "--board", options.board, "NAME|FILE",
             "A board's profile, under the configuration");
    add_text(command, "--config", options.config, "FILE", "A YAML configuration");
    add_repeatable(command, "--set", options.assignments, "KEY=VALUE",
                   "One setting, over the configuration");
    add_encoding(command, options);
}

void add_source_options(CLI::App& command, Options& options) {
    add_settings(command, options);
    add_include_folders(command, options);
    add_repeatable(command, "--tape", options.tapes, "N=FILE",
                   "The file for AsmC's WSTAW, WDANE or WDANEX N");
}

void add_shorthands(CLI::App& command, Options& options, const Machine& machine, bool runs) {
    for (const Shorthand& shorthand : machine.shorthands) {
        const Setting& setting = *std::ranges::find(machine.settings, shorthand.key, &Setting::key);
        if (runs || shorthand.for_assembler) {
            add_machine_option(command, options, machine, shorthand.option,
                               setting.kind == Setting::Kind::number ? "N" : "FILE", setting.help);
        }
    }
}

void add_artifacts(CLI::App& command, Options& options, const Machine& machine) {
    for (const Artifact& artifact : machine.artifacts) {
        add_machine_option(command, options, machine, artifact.option, "FILE", artifact.help);
    }
}

void add_machine_options(CLI::App& command, Options& options, bool runs) {
    for (const Machine& machine : machines()) {
        if (runs) {
            add_artifacts(command, options, machine);
        }
        for (const Commentary& commentary : machine.commentaries) {
            if (runs && !commentary.flag.empty()) {
                add_machine_flag(command, options, machine, commentary);
            }
        }
        add_shorthands(command, options, machine, runs);
    }
}

void add_machine(CLI::App& command, Options& options) {
    add_text(command, "MACHINE", options.machine, "", "The machine's name")->required();
}

void add_sharing(CLI::App& command, Options& options) {
    add_text(command, "--shard", options.shard, "I/N", "Run only part I of N, counted from 1");
    add_number(command, "--jobs", options.jobs, "Processes; the default is one for each core");
}

void add_program_and_engine(CLI::App& command, Options& options,
                            const std::vector<std::string>& engines) {
    add_program(command, options, "PROGRAM", "A source or an image");
    add_source_options(command, options);
    add_text(command, "--engine", options.engine, "NAME", "The default is " + engines.front())
        ->check(CLI::IsMember(engines));
    add_own_rtl(command, options);
}

void add_load_state(CLI::App& command, Options& options) {
    add_text(command, "--load-state", options.load_state, "FILE",
             "Start from a snapshot of the model, with its settings");
    command.add_flag("--force", options.force, "Load a snapshot that was made of another program")
        ->needs("--load-state");
}

void add_verilog_options(CLI::App& command, Options& options) {
    add_text(command, "--top", options.rtl_top, "MODULE", "The top module");
    add_repeatable(command, "-D", options.defines, "NAME[=TEXT]", "Define a Verilog macro");
    add_repeatable(command, "-G", options.parameters, "NAME=VALUE", "Set a parameter of the top");
    add_repeatable(command, "--plusarg", options.plusargs, "TEXT",
                   "For $test$plusargs and $value$plusargs");
    add_repeatable(command, "--dpi", options.dpi_sources, "FILE", "C or C++ with DPI functions");
    add_repeatable(command, "--verilator", options.verilator_options, "OPTIONS",
                   "Pass these on to Verilator");
    if (command.get_option_no_throw("-I") == nullptr) {
        add_include_folders(command, options);
    }
}

void add_own_rtl(CLI::App& command, Options& options) {
    constexpr const char* group = "Options for your own RTL";
    CLI::Option* rtl =
        add_text(command, "--rtl", options.rtl, "PATH",
                 "A folder, a file list or a project file, instead of oddcore's RTL");
    rtl->group(group);
    add_verilog_options(command, options);
    add_text(command, "--level", options.level, "NAME",
             "Check a bound core no more closely than this; the default is retire")
        ->check(CLI::IsMember({"effects", "peek", "retire"}));
    for (const char* name : {"--top", "-D", "-G", "--plusarg", "--dpi", "--verilator", "--level"}) {
        command.get_option(name)->group(group)->needs(rtl);
    }
}

} // namespace oddcore::cli
