#pragma once

#include "oddcore/random/odra/fixed_bins.hpp"
#include "oddcore/tb/random/odra/crosses.hpp"

namespace oddcore::odra {

struct FixedBins : FixedPointBins {
    using FixedPointBins::FixedPointBins;

    void sort(Bins& /*bins*/, const Fields& instruction, const Registers& before, Word x) {
        FixedPointBins::sort(instruction, before, x);
    }
};

} // namespace oddcore::odra
