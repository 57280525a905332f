#pragma once

#include "oddcore/toolchain/design.hpp"
#include "oddcore/tools/cli/options.hpp"

namespace oddcore::cli {

/// Shows a build's messages on standard error, and its notes too unless the user asked for quiet.
MessageSink build_messages(const Options& options);

/// The Verilog that --rtl names, or else the project's own.
Design chosen_design(const Options& options, const Machine& machine);

/// No output may replace a file that --rtl reads.
void protect_own_rtl(const Options& options, OutputFiles& outputs);

/// `model`, `rtl` or `netlist`. Throws UsageError if the options contradict it.
std::string chosen_engine(const Options& options);

/// That design, or its netlist if --engine says so. It may have to be built first.
CircuitMaker chosen_circuit(const Options& options, const Machine& machine);

} // namespace oddcore::cli
