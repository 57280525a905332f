#pragma once

#include "oddcore/tb/lockstep/one_clock_schedule.hpp"
#include "oddcore/tb/lockstep/verilated_state.hpp"
#include "oddcore/toolchain/verilated_circuit.hpp"

namespace oddcore {

struct FullSchedule : OneClockSchedule<void> {};

} // namespace oddcore
