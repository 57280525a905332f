#include "oddcore/tb/lockstep/odra/pins.hpp"
#include "oddcore/tb/lockstep/verilated_core.hpp"

#include <Vodra_core.h>

namespace oddcore::odra {

std::unique_ptr<RtlCore<Pins>> make_core(int seed) {
    return std::make_unique<VerilatedCore<Vodra_core, Pins>>(seed);
}

} // namespace oddcore::odra
