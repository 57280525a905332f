#include "oddcore/tools/arguments/common.hpp"
#include "oddcore/tools/cli/commands.hpp"

namespace oddcore::cli {
namespace {

void add_running_options(CLI::App& command, Options& options,
                         const std::vector<std::string>& engines) {
    add_program_and_engine(command, options, engines);
    add_limit_and_input(command, options);
    add_result_files(command, options);
    add_text(command, "--wave", options.wave, "FILE",
             "Write the RTL's waveform of the whole run, as FST");
    command.add_flag("--realtime", options.realtime, "Run the ODRA at its original speed");
    command.add_flag("-q,--quiet", options.quiet, "Show no summary and no progress");
    add_machine_options(command, options, true);
}

void add_assemble(CLI::App& app, Options& options) {
    CLI::App& command = add_command(app, options, "asm", assemble_command, "Assemble a source");
    add_program(command, options, "SOURCE", "The source file");
    add_text(command, "-o,--output", options.output, "FILE",
             "The default is the source's name with the format's extension");
    add_text(command, "--format", options.format, "NAME", "The default is native")
        ->check(CLI::IsMember({"native", "bin", "memh", "ihex", "words"}));
    add_text(command, "--memory", options.memory, "NAME",
             "Write only this memory (not for native)");
    command.add_flag("--pad", options.pad, "Fill each memory to its size (not for native)");
    add_text(command, "--listing", options.listing, "FILE", "Write a listing");
    add_text(command, "--symbols", options.symbols, "FILE", "Write the symbols' addresses");
    add_source_options(command, options);
    add_machine_options(command, options, false);
}

void add_disassemble(CLI::App& app, Options& options) {
    CLI::App& command = add_command(app, options, "disasm", disassemble_command,
                                    "Turn an image back into a source");
    add_program(command, options, "IMAGE", "The image file");
    add_text(command, "-o,--output", options.output, "FILE", "The default is standard output");
}

void add_cosim(CLI::App& app, Options& options) {
    CLI::App& command =
        add_command(app, options, "cosim", run_command, "Run the model and the RTL in lockstep");
    add_running_options(command, options, {"rtl", "netlist"});
    command.preparse_callback([&options](std::size_t) { options.lockstep = true; });
    add_text(command, "--mismatch-wave", options.mismatch_wave, "FILE",
             "Where the waveform around a mismatch goes")
        ->excludes("--wave");
}

void add_config(CLI::App& app, Options& options) {
    CLI::App& command =
        add_command(app, options, "config", config_command, "Print a machine's settings as YAML");
    add_machine(command, options);
    add_settings(command, options);
}

void add_run(CLI::App& app, Options& options) {
    CLI::App& command = add_command(app, options, "run", run_command,
                                    "Run a program on the model, the RTL or its netlist");
    add_running_options(command, options, {"model", "rtl", "netlist"});
    add_text(command, "--save-state", options.save_state, "FILE",
             "Write a snapshot of the model as it is at the end");
    add_load_state(command, options);
}

void add_rtl(CLI::App& app, Options& options) {
    CLI::App& group = add_group(app, "rtl", "Work with a machine's Verilog");
    for (CLI::App* command :
         {&add_command(group, options, "new", rtl_new_command, "Write an empty core to fill in"),
          &add_command(group, options, "export", export_command,
                       "Copy oddcore's RTL, as a start for your own")}) {
        add_machine(*command, options);
        add_text(*command, "DIR", options.output, "", "The folder to write")->required();
        command->add_flag("--force", options.force, "Replace files that differ");
    }
    CLI::App& init = add_command(group, options, "init", rtl_init_command,
                                 "Draft a project file from the ports of your core");
    add_machine(init, options);
    add_text(init, "PATH", options.rtl, "", "Its folder, its file list or its one file")
        ->required();
    add_text(init, "-o,--output", options.output, "FILE", "The default is oddcore.yaml beside it");
    add_verilog_options(init, options);
    init.add_flag("--force", options.force, "Replace a file that differs");
}

} // namespace

void add_program_commands(CLI::App& app, Options& options) {
    add_assemble(app, options);
    add_disassemble(app, options);
    add_run(app, options);
    add_cosim(app, options);
    add_config(app, options);
    add_rtl(app, options);
}

} // namespace oddcore::cli
