#pragma once

#include "oddcore/toolchain/verilator.hpp"

// Gets Verilator to accept a design.

namespace oddcore {

/// Where a recipe puts the models of the iCE40's cells.
inline constexpr const char* ice40_cells_file = "ice40_cells.sv";

/// Those of the first attempt. They name the design's copies, and say nothing of the output.
std::vector<std::string> verilator_arguments(const Design& design, const Verilation& verilation);

/// Calls `attempt` with those arguments, and again with others if its errors show what it lacks.
/// Returns the warnings. Throws LocatedError if no attempt succeeds.
std::vector<Message>
run_verilator(const Design& design, const Verilation& verilation,
              const std::function<ToolResult(const std::vector<std::string>&)>& attempt);

} // namespace oddcore
