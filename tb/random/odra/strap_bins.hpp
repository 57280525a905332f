#pragma once

#include "oddcore/isa/odra/opcodes.hpp"
#include "oddcore/random/bins.hpp"
#include "oddcore/systemc/odra/state.hpp"

namespace oddcore::odra {

/// Each bit of each numeric strap, set while an instruction depends on it.
class SettingBins {
public:
    explicit SettingBins(Bins& bins);

    /// For an instruction's first record. It began at the word time `began`.
    void sort(const Hardware& hardware, const Retire& record, Form form, std::uint64_t began);

private:
    void use(std::size_t strap, std::uint64_t value);

    BinCross bits_;
};

} // namespace oddcore::odra
