#pragma once

#include "oddcore/random/odra/strap_bins.hpp"
#include "oddcore/tb/random/odra/crosses.hpp"

namespace oddcore::odra {

struct StrapBins : SettingBins {
    using SettingBins::SettingBins;

    void sort(Bins& /*bins*/, const Hardware& hardware, const Retire& record, Form form,
              std::uint64_t began) {
        SettingBins::sort(hardware, record, form, began);
    }
};

} // namespace oddcore::odra
