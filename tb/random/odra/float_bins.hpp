#pragma once

#include "oddcore/isa/odra/opcodes.hpp"
#include "oddcore/systemc/odra/state.hpp"
#include "oddcore/tb/random/odra/crosses.hpp"

namespace oddcore::odra {

/// What FixedBins is to fixed-point arithmetic, with the steps of aligning, normalising and
/// rounding.
class FloatBins {
public:
    explicit FloatBins(Bins& bins);

    /// For any float instruction but a store, with the registers before it.
    void sort(Bins& bins, const Opcode& opcode, Registers registers, Word y);

private:
    void declare(Bins& bins, const Opcode& opcode);

    bool declaring_ = true;
    Cross fractions_, exponents_, alignments_, normalisations_, cancellations_, roundings_,
        lone_bits_;
};

} // namespace oddcore::odra
