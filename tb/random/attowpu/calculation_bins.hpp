#pragma once

#include "oddcore/tb/random/attowpu/named_bins.hpp"
#include "oddcore/tb/random/attowpu/operands.hpp"

namespace oddcore::attowpu {

/// The ALU's and the FPU's operations by operand class and outcome, and their corners.
void declare_calculations(NamedBins& bins);
void observe_calculation(NamedBins& bins, Operation operation, OperandPair operands);

} // namespace oddcore::attowpu
