#include "oddcore/tools/cli/circuits.hpp"

#include "oddcore/support/descriptor.hpp"
#include "oddcore/toolchain/project/verilog_tokens.hpp"
#include "oddcore/toolchain/yosys.hpp"

#include <fmt/format.h>

namespace oddcore::cli {

MessageSink build_messages(const Options& options) {
    return [quiet = options.quiet](const Message& message) {
        if (!quiet || message.severity != Severity::note) {
            write_standard_error(render(message, standard_error_colour()));
        }
    };
}

void apply_rtl_options(const Options& options, RtlSources& sources) {
    if (!options.rtl_top.empty() && !is_verilog_name(options.rtl_top)) {
        throw UsageError(
            fmt::format("--top takes a module's name, not {}", in_quotes(options.rtl_top)));
    }
    sources.top = options.rtl_top.empty() ? sources.top : options.rtl_top;
    sources.includes.insert(sources.includes.begin(), options.include_folders.begin(),
                            options.include_folders.end());
    for (const std::string& file : options.dpi_sources) {
        sources.add(file);
    }
    try {
        std::ranges::for_each(options.defines, std::bind_front(&RtlSources::add_define, &sources));
        std::ranges::for_each(options.parameters,
                              std::bind_front(&RtlSources::add_parameter, &sources));
    } catch (const Error& error) {
        throw UsageError(error.what());
    }
    std::ranges::for_each(options.plusargs, std::bind_front(&RtlSources::add_plusarg, &sources));
    std::ranges::for_each(options.verilator_options,
                          std::bind_front(&RtlSources::add_verilator_options, &sources));
}

const UserCore& chosen_core(const Options& options, const Machine& machine) {
    if (!options.core && options.rtl.empty()) {
        options.core = std::make_shared<UserCore>(machine);
    } else if (!options.core) {
        const CheckLevel level = options.level == "effects" ? CheckLevel::effects
                                 : options.level == "peek"  ? CheckLevel::peek
                                                            : CheckLevel::retire;
        options.core = std::make_shared<UserCore>(
            machine, options.rtl, [&](RtlSources& sources) { apply_rtl_options(options, sources); },
            level, build_messages(options));
    }
    return *options.core;
}

const Binding* chosen_binding(const Options& options, const Machine& machine) {
    return options.rtl.empty() ? nullptr : chosen_core(options, machine).binding.get();
}

void protect_own_rtl(const Options& options, OutputFiles& outputs) {
    if (!options.rtl.empty()) {
        outputs.protect(options.rtl);
        for (const std::filesystem::path& file :
             chosen_core(options, chosen_machine(options)).files_read) {
            outputs.protect(file);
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
    if (options.rtl.empty() && options.engine != "netlist") {
        return machine.make_core;
    }
    const MessageSink tell = build_messages(options);
    const UserCore& core = chosen_core(options, machine);
    return options.engine == "netlist"
               ? Netlist(core.design, {}, tell).simulate(core.ports(), tell)
               : compile(core.design, {.ports = core.ports(), .savable = true}, tell);
}

std::unique_ptr<RtlEngine> chosen_harness(const Options& options, const Machine& machine,
                                          CircuitMaker make_circuit) {
    return options.rtl.empty()
               ? machine.make_harness(std::move(make_circuit))
               : chosen_core(options, machine).make_harness(std::move(make_circuit));
}

} // namespace oddcore::cli
