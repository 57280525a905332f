#include "oddcore/tb/lockstep/attowpu/pins.hpp"
#include "oddcore/tb/lockstep/verilated_core.hpp"

#include <Vattowpu_core.h>

namespace oddcore::attowpu {

std::unique_ptr<RtlCore<Pins>> make_core(int seed) {
    return std::make_unique<VerilatedCore<Vattowpu_core, Pins>>(seed);
}

} // namespace oddcore::attowpu
