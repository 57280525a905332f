#pragma once

#include "oddcore/isa/odra/opcodes.hpp"
#include "oddcore/random/bins.hpp"
#include "oddcore/systemc/odra/state.hpp"

#include <set>

namespace oddcore::odra {

/// What FixedPointBins is to fixed-point arithmetic, with the steps of aligning, normalising and
/// rounding.
class FloatingPointBins {
public:
    explicit FloatingPointBins(Bins& bins, const std::set<std::size_t>& excluded = {});

    /// For any float instruction but a store, with the registers before it.
    void sort(const Opcode& opcode, Registers registers, Word y);

private:
    void declare(const Opcode& opcode);

    bool declaring_ = true;
    BinCross fractions_, exponents_, alignments_, normalisations_, cancellations_, roundings_,
        lone_bits_;
};

} // namespace oddcore::odra
