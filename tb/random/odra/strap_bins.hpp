#pragma once

#include "oddcore/isa/odra/opcodes.hpp"
#include "oddcore/systemc/odra/state.hpp"
#include "oddcore/tb/random/odra/crosses.hpp"

namespace oddcore::odra {

/// Each bit of each numeric strap, set while an instruction depends on it.
class StrapBins {
public:
    explicit StrapBins(Bins& bins);

    /// For an instruction's first record. It began at the word time `began`.
    void sort(Bins& bins, const Hardware& hardware, const Retire& record, Form form,
              std::uint64_t began);

private:
    void use(Bins& bins, std::size_t strap, std::uint64_t value);

    Cross bits_;
};

} // namespace oddcore::odra
