#pragma once

#include "oddcore/random/attowpu/operands.hpp"
#include "oddcore/random/randomizer.hpp"

namespace oddcore::attowpu {

/// The ALU's and the FPU's operations by operand class and outcome, and their corners.
void declare_calculations(Bins& bins);
void observe_calculation(Bins& bins, Operation operation, OperandPair operands);

} // namespace oddcore::attowpu
