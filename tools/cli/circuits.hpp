#pragma once

#include "oddcore/lockstep/bound/user_core.hpp"
#include "oddcore/tools/cli/options.hpp"

namespace oddcore::cli {

/// Shows a build's messages on standard error, and its notes too unless the user asked for quiet.
MessageSink build_messages(const Options& options);

/// -I, -D, -G and the others that go over what a project says.
void apply_rtl_options(const Options& options, RtlSources& sources);

/// The core that --rtl names, or else the project's own. It is read once.
const UserCore& chosen_core(const Options& options, const Machine& machine);
inline Design chosen_design(const Options& options, const Machine& machine) {
    return chosen_core(options, machine).design;
}

/// No output may replace a file that --rtl reads.
void protect_own_rtl(const Options& options, OutputFiles& outputs);

/// `model`, `rtl` or `netlist`. Throws UsageError if the options contradict it.
std::string chosen_engine(const Options& options);

/// That core, or its netlist if --engine says so. It may have to be built first.
CircuitMaker chosen_circuit(const Options& options, const Machine& machine);
/// The harness that suits that core, for these circuits.
std::unique_ptr<RtlEngine> chosen_harness(const Options& options, const Machine& machine,
                                          CircuitMaker make_circuit);
/// Null unless a project file binds the core's signals.
const Binding* chosen_binding(const Options& options, const Machine& machine);

} // namespace oddcore::cli
