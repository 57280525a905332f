#pragma once

#include "oddcore/random/odra/float_bins.hpp"
#include "oddcore/tb/random/odra/crosses.hpp"

namespace oddcore::odra {

struct FloatBins : FloatingPointBins {
    using FloatingPointBins::FloatingPointBins;

    void sort(Bins& /*bins*/, const Opcode& opcode, Registers registers, Word y) {
        FloatingPointBins::sort(opcode, registers, y);
    }
};

} // namespace oddcore::odra
