#include "oddcore/tb/lockstep/km/pins.hpp"
#include "oddcore/tb/lockstep/verilated_core.hpp"

#include <Vkm_core.h>

namespace oddcore::km {

std::unique_ptr<RtlCore<Pins>> make_core(int seed) {
    return std::make_unique<VerilatedCore<Vkm_core, Pins>>(seed);
}

} // namespace oddcore::km
