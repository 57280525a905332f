#include "oddcore/machines/registry.hpp"
#include "oddcore/tools/arguments/common.hpp"
#include "oddcore/tools/cli/commands.hpp"
#include "oddcore/tools/drum/commands.hpp"

namespace oddcore::cli {
namespace {

void add_tape(CLI::App& app, Options& options) {
    CLI::App& command = add_command(app, options, "tape", tape_command,
                                    "Make, convert and inspect ODRA paper tapes");
    command.require_subcommand(1);
    const auto add_action = [&](const char* name, TapeAction action, const char* help,
                                const char* output) -> CLI::App& {
        CLI::App& parser = *command.add_subcommand(name, help)->callback([&options, action] {
            options.tape_action = action;
        });
        add_text(parser, "FILE", options.file, "", "The file to read")->required();
        if (output != nullptr) {
            add_text(parser, "-o,--output", options.output, "FILE", output);
        }
        return parser;
    };
    add_encoding(add_action("encode", TapeAction::encode, "Punch a text as ITA2",
                            "The default ends in .asm.pt5"),
                 options);
    add_action("decode", TapeAction::decode, "Print an ITA2 tape as UTF-8",
               "The default is standard output");
    add_action("convert", TapeAction::convert, "Convert between .pt5, .pt8 and .words",
               "The default is the other kind of tape");
    add_action("show", TapeAction::show, "List a tape's blocks", nullptr)
        .add_flag("--words", options.with_words, "List every word too");
}

CLI::App& add_study(CLI::App& drum, Options& options, const char* name,
                    ExitStatus (*action)(const Options&), const char* help) {
    CLI::App& study = add_command(drum, options, name, action, help);
    add_source_options(study, options);
    add_limit_and_input(study, options);
    add_shorthands(study, options, machine_named("odra"), true);
    add_text(study, "--json", options.json, "FILE", "Write the figures as JSON");
    return study;
}

void add_drum(CLI::App& app, Options& options) {
    CLI::App& drum = add_group(app, "drum", "Study and improve an ODRA program's timing");

    CLI::App& profile =
        add_study(drum, options, "profile", drum::profile_command, "Show where the time goes");
    add_program(profile, options, "PROGRAM", "A source or an image");
    add_number(profile, "--top", options.top, "How many lines to show; the default is 15");
    add_text(profile, "--csv", options.csv, "FILE", "Write every line's figures");
    add_text(profile, "--html", options.html, "FILE", "Write a page to explore");

    CLI::App& sweep =
        add_study(drum, options, "sweep", drum::sweep_command, "Run over a grid of settings");
    sweep.add_option("PROGRAM", options.programs, "Sources or images")->type_name("");
    add_repeatable(sweep, "--vary", options.variations, "KEY=A,B,C",
                   "An axis of the grid; A..B or A..B:STEP is a range");
    add_text(sweep, "--grid", options.grid, "FILE", "Programs and axes, in YAML");
    add_sharing(sweep, options);
    add_text(sweep, "--csv", options.csv, "FILE", "Write the table");
    add_text(sweep, "--plot", options.plot, "FILE", "Write plots, as SVG");

    CLI::App& optimize = add_study(drum, options, "optimize", drum::optimize_command,
                                   "Place a program's words so that it waits less");
    add_program(optimize, options, "SOURCE", "The source file");
    add_text(optimize, "-o,--output", options.output, "FILE", "The loadable tape")->required();
    add_text(optimize, "--listing", options.listing, "FILE", "Write where each word went");
    add_number(optimize, "--seed", options.seed, "The default is 1");
    add_repeatable(optimize, "--check-input", options.check_inputs, "FILE",
                   "Another console input on which the result must agree");
}

} // namespace

void add_odra_commands(CLI::App& app, Options& options) {
    add_tape(app, options);
    add_drum(app, options);
}

} // namespace oddcore::cli
