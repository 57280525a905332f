#include "oddcore/tools/cli/arguments.hpp"

#include "oddcore/support/descriptor.hpp"
#include "oddcore/support/words.hpp"

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include <sstream>

namespace oddcore::cli {
namespace {

std::string footer() {
    std::string text = "Machines:\n";
    for (const Machine& machine : machines()) {
        text += fmt::format("  {:<10}{} ({})\n", machine.name, machine.title,
                            fmt::join(machine.extensions(), " "));
    }
    return text + "\nExit status: 0 done, 1 bad input, 2 wrong usage, 3 machine fault, 4 mismatch, "
                  "130 Ctrl-C.";
}

class Parser {
public:
    Parser() {
        app_.set_version_flag("--version", "oddcore " ODDCORE_VERSION);
        app_.require_subcommand(0, 1);
        add_assemble();
        add_disassemble();
        add_run();
        add_cosim();
        add_config();
        add_tape();
        add_drum();
        app_.footer(footer());
    }

    std::optional<Options> parse(const std::vector<std::string>& arguments) {
        options_.called_as = arguments.front();
        check_command(arguments);
        try {
            app_.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend() - 1));
        } catch (const CLI::Success& request) {
            std::ostringstream text;
            app_.exit(request, text, text);
            write_standard_output(text.str());
            return std::nullopt;
        } catch (const CLI::ParseError& error) {
            throw UsageError(fmt::format(
                "{}; see 'oddcore {}--help'", error.what(),
                app_.get_subcommands().empty() ? "" : app_.get_subcommands()[0]->get_name() + " "));
        }
        if (app_.get_subcommands().empty()) {
            write_standard_error(app_.help());
            throw UsageError("a command is needed");
        }
        std::erase_if(options_.machine_options,
                      [](const auto& entry) { return entry.second.empty(); });
        return options_;
    }

private:
    void check_command(const std::vector<std::string>& arguments) const {
        if (arguments.size() > 1 && !arguments[1].starts_with('-') &&
            std::ranges::count(names_, arguments[1]) == 0) {
            throw UsageError(fmt::format("unknown command {}; the commands are: {}",
                                         in_quotes(arguments[1]), fmt::join(names_, ", ")));
        }
    }

    CLI::App& add_command(const char* name, Command command, const std::string& help) {
        names_.emplace_back(name);
        return *app_.add_subcommand(name, help)->callback([this, command] {
            options_.command = command;
        });
    }

    static CLI::Option* add_text(CLI::App& command, const std::string& name, std::string& value,
                                 const std::string& type, const std::string& help) {
        return command.add_option(name, value, help)
            ->type_name(type)
            ->check(
                [](const std::string& text) { return text.empty() ? "the value is empty" : ""; });
    }

    static void add_repeatable(CLI::App& command, const std::string& name,
                               std::vector<std::string>& values, const std::string& type,
                               const std::string& help) {
        command.add_option(name, values, help)->type_name(type)->allow_extra_args(false);
    }

    static void add_number(CLI::App& command, const std::string& name,
                           std::optional<std::uint64_t>& value, const std::string& help) {
        const auto parse = [name, &value](const std::string& text) {
            value = parse_digits(text, 10);
            if (!value) {
                throw CLI::ValidationError(name, in_quotes(text) + " is not a whole number");
            }
        };
        command.add_option_function<std::string>(name, parse, help)->type_name("N");
    }

    void add_limit_and_input(CLI::App& command) {
        add_number(command, "--max-steps", options_.max_steps, "Stop after this many steps");
        add_text(command, "--input", options_.input, "FILE",
                 "The console input, instead of standard input");
    }

    void add_program(CLI::App& command, const std::string& name, const std::string& help) {
        add_text(command, name, options_.file, "", help)->required();
        add_text(command, "--machine", options_.machine, "NAME",
                 "The machine, whatever the file's extension says");
    }

    void add_settings(CLI::App& command) {
        add_text(command, "--config", options_.config, "FILE", "A YAML configuration");
        add_repeatable(command, "--set", options_.assignments, "KEY=VALUE",
                       "One setting, over the configuration");
        add_encoding(command);
    }

    void add_encoding(CLI::App& command) {
        add_text(command, "--encoding", options_.encoding, "NAME",
                 "auto, utf-8, utf-16, windows-1250 or iso-8859-2");
    }

    void add_source_options(CLI::App& command) {
        add_settings(command);
        add_repeatable(command, "-I", options_.include_folders, "DIR",
                       "A folder to search for included files");
        add_repeatable(command, "--tape", options_.tapes, "N=FILE",
                       "The file for AsmC's WSTAW, WDANE or WDANEX N");
    }

    void add_running_options(CLI::App& command, const std::vector<std::string>& engines) {
        add_program(command, "PROGRAM", "A source or an image");
        add_source_options(command);
        add_text(command, "--engine", options_.engine, "NAME", "The default is " + engines.front())
            ->check(CLI::IsMember(engines));
        add_limit_and_input(command);
        add_text(command, "--json", options_.json, "FILE", "Write the result as JSON");
        add_text(command, "--trace", options_.trace, "FILE", "Write a line for each retire record");
        add_text(command, "--wave", options_.wave, "FILE",
                 "Write the RTL's waveform of the whole run, as FST");
        add_repeatable(command, "--dump", options_.dumps, "MEMORY=FILE",
                       "Write a memory's bytes as they are at the end");
        command.add_flag("--realtime", options_.realtime, "Run the ODRA at its original speed");
        command.add_flag("-q,--quiet", options_.quiet, "Show no summary and no progress");
        add_machine_options(command, true);
    }

    void add_machine_option(CLI::App& command, const Machine& machine, std::string_view option,
                            const char* type, std::string_view help) {
        const std::string name(option);
        add_text(command, name, options_.machine_options[name], type, std::string(help))
            ->group(fmt::format("Options for {}", machine.name));
    }

    void add_shorthands(CLI::App& command, const Machine& machine, bool runs) {
        for (const Shorthand& shorthand : machine.shorthands) {
            const Setting& setting =
                *std::ranges::find(machine.settings, shorthand.key, &Setting::key);
            if (runs || shorthand.for_assembler) {
                add_machine_option(command, machine, shorthand.option,
                                   setting.kind == Setting::Kind::number ? "N" : "FILE",
                                   setting.help);
            }
        }
    }

    void add_machine_options(CLI::App& command, bool runs) {
        for (const Machine& machine : machines()) {
            for (const Artifact& artifact : runs ? machine.artifacts : std::vector<Artifact>()) {
                add_machine_option(command, machine, artifact.option, "FILE", artifact.help);
            }
            add_shorthands(command, machine, runs);
        }
    }

    void add_assemble() {
        CLI::App& command = add_command("asm", Command::assemble, "Assemble a source");
        add_program(command, "SOURCE", "The source file");
        add_text(command, "-o,--output", options_.output, "FILE",
                 "The default is the source's name with the format's extension");
        add_text(command, "--format", options_.format, "NAME", "The default is native")
            ->check(CLI::IsMember({"native", "bin", "memh", "ihex", "words"}));
        add_text(command, "--memory", options_.memory, "NAME",
                 "Write only this memory (not for native)");
        command.add_flag("--pad", options_.pad, "Fill each memory to its size (not for native)");
        add_text(command, "--listing", options_.listing, "FILE", "Write a listing");
        add_text(command, "--symbols", options_.symbols, "FILE", "Write the symbols' addresses");
        add_source_options(command);
        add_machine_options(command, false);
    }

    void add_disassemble() {
        CLI::App& command =
            add_command("disasm", Command::disassemble, "Turn an image back into a source");
        add_program(command, "IMAGE", "The image file");
        add_text(command, "-o,--output", options_.output, "FILE", "The default is standard output");
    }

    void add_run() {
        add_running_options(
            add_command("run", Command::run, "Run a program on the model or the RTL"),
            {"model", "rtl"});
    }

    void add_cosim() {
        CLI::App& command =
            add_command("cosim", Command::cosim, "Run the model and the RTL in lockstep");
        add_running_options(command, {"rtl"});
        add_text(command, "--mismatch-wave", options_.mismatch_wave, "FILE",
                 "Where the waveform around a mismatch goes")
            ->excludes("--wave");
    }

    void add_config() {
        CLI::App& command =
            add_command("config", Command::config, "Print a machine's settings as YAML");
        add_text(command, "MACHINE", options_.machine, "", "The machine's name")->required();
        add_settings(command);
    }

    void add_tape() {
        CLI::App& command =
            add_command("tape", Command::tape, "Make, convert and inspect ODRA paper tapes");
        command.require_subcommand(1);
        const auto add_action = [&](const char* name, TapeAction action, const char* help,
                                    const char* output) -> CLI::App& {
            CLI::App& parser = *command.add_subcommand(name, help)->callback([this, action] {
                options_.tape_action = action;
            });
            add_text(parser, "FILE", options_.file, "", "The file to read")->required();
            if (output != nullptr) {
                add_text(parser, "-o,--output", options_.output, "FILE", output);
            }
            return parser;
        };
        add_encoding(add_action("encode", TapeAction::encode, "Punch a text as ITA2",
                                "The default ends in .asm.pt5"));
        add_action("decode", TapeAction::decode, "Print an ITA2 tape as UTF-8",
                   "The default is standard output");
        add_action("convert", TapeAction::convert, "Convert between .pt5, .pt8 and .words",
                   "The default is the other kind of tape");
        add_action("show", TapeAction::show, "List a tape's blocks", nullptr)
            .add_flag("--words", options_.with_words, "List every word too");
    }

    CLI::App& add_study(CLI::App& drum, const char* name, Command command, const char* help) {
        CLI::App& study = *drum.add_subcommand(name, help)->callback([this, command] {
            options_.command = command;
        });
        add_source_options(study);
        add_limit_and_input(study);
        add_shorthands(study, machine_named("odra"), true);
        add_text(study, "--json", options_.json, "FILE", "Write the figures as JSON");
        return study;
    }

    void add_drum() {
        names_.emplace_back("drum");
        CLI::App& drum = *app_.add_subcommand("drum", "Study and improve an ODRA program's timing");
        drum.require_subcommand(1);

        CLI::App& profile =
            add_study(drum, "profile", Command::profile, "Show where the time goes");
        add_program(profile, "PROGRAM", "A source or an image");
        add_number(profile, "--top", options_.top, "How many lines to show; the default is 15");
        add_text(profile, "--csv", options_.csv, "FILE", "Write every line's figures");
        add_text(profile, "--html", options_.html, "FILE", "Write a page to explore");

        CLI::App& sweep = add_study(drum, "sweep", Command::sweep, "Run over a grid of settings");
        sweep.add_option("PROGRAM", options_.programs, "Sources or images")->type_name("");
        add_repeatable(sweep, "--vary", options_.variations, "KEY=A,B,C",
                       "An axis of the grid; A..B or A..B:STEP is a range");
        add_text(sweep, "--grid", options_.grid, "FILE", "Programs and axes, in YAML");
        add_text(sweep, "--shard", options_.shard, "I/N", "Run only part I of N, counted from 1");
        add_number(sweep, "--jobs", options_.jobs, "Processes; the default is one for each core");
        add_text(sweep, "--csv", options_.csv, "FILE", "Write the table");
        add_text(sweep, "--plot", options_.plot, "FILE", "Write plots, as SVG");

        CLI::App& optimize = add_study(drum, "optimize", Command::optimize,
                                       "Place a program's words so that it waits less");
        add_program(optimize, "SOURCE", "The source file");
        add_text(optimize, "-o,--output", options_.output, "FILE", "The loadable tape")->required();
        add_text(optimize, "--listing", options_.listing, "FILE", "Write where each word went");
        add_number(optimize, "--seed", options_.seed, "The default is 1");
        add_repeatable(optimize, "--check-input", options_.check_inputs, "FILE",
                       "Another console input on which the result must agree");
    }

    CLI::App app_{"Assemble, run and co-simulate programs for odd computers.", "oddcore"};
    std::vector<std::string_view> names_;
    Options options_;
};

} // namespace

std::optional<Options> parse_arguments(const std::vector<std::string>& arguments) {
    return Parser().parse(arguments);
}

} // namespace oddcore::cli
