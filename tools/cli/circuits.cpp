#include "oddcore/tools/cli/circuits.hpp"

#include "oddcore/support/words.hpp"
#include "oddcore/toolchain/yosys.hpp"
#include "oddcore/tools/cli/commands.hpp"

#include <fmt/format.h>

namespace oddcore::cli {

MessageSink build_messages(const Options& options) {
    return [quiet = options.quiet](const Message& message) {
        if (!quiet || message.severity != Severity::note) {
            write_standard_error(render(message, standard_error_colour()));
        }
    };
}

Design chosen_design(const Options& options, const Machine& machine) {
    return options.rtl.empty() ? Design::built_in(machine.name)
                               : Design::read(options.rtl, machine.core_name());
}

void protect_own_rtl(const Options& options, OutputFiles& outputs) {
    if (!options.rtl.empty()) {
        for (const NamedText& file : chosen_design(options, chosen_machine(options)).files) {
            outputs.protect(std::filesystem::path(options.rtl) / file.name);
        }
    }
}

std::string chosen_engine(const Options& options) {
    if (options.engine == "model" && !options.rtl.empty()) {
        throw UsageError("--rtl needs --engine rtl or --engine netlist");
    }
    // `--rtl DIR` can only mean that RTL.
    std::string engine = !options.engine.empty()                    ? options.engine
                         : options.lockstep || !options.rtl.empty() ? "rtl"
                                                                    : "model";
    if (engine != "model" && !(options.save_state.empty() && options.load_state.empty())) {
        throw UsageError("snapshots are of the model, so --save-state and --load-state need "
                         "--engine model");
    }
    return engine;
}

CircuitMaker chosen_circuit(const Options& options, const Machine& machine) {
    const MessageSink tell = build_messages(options);
    if (options.engine == "netlist") {
        return Netlist(chosen_design(options, machine), {}, tell).simulate(machine.ports, tell);
    }
    return options.rtl.empty() ? machine.make_core
                               : compile(chosen_design(options, machine),
                                         {.ports = machine.ports, .savable = true}, tell);
}

ExitStatus export_command(const Options& options) {
    const Machine& machine = chosen_machine(options);
    const Design design = Design::built_in(machine.name);
    const std::filesystem::path folder = options.output;
    for (const NamedText& file : design.files) {
        const std::filesystem::path path = folder / file.name;
        if (!options.force && std::filesystem::exists(path) && read_file(path) != file.text) {
            throw Error(fmt::format("{} exists and differs; --force replaces it", path.string()));
        }
    }
    make_folder(folder);
    OutputFiles outputs;
    for (const NamedText& file : design.files) {
        outputs.open(folder / file.name).write(file.text);
    }
    outputs.commit();
    write_standard_error(fmt::format("wrote {} files, with the top {}; check them with: oddcore "
                                     "cosim PROGRAM --rtl {}\n",
                                     design.files.size(), design.top,
                                     printable(shell_word(options.output))));
    return exit_success;
}

} // namespace oddcore::cli
