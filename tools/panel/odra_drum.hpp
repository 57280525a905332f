#pragma once

#include "oddcore/isa/odra/retire.hpp"
#include "oddcore/isa/odra/settings.hpp"

namespace oddcore::panel {

/// What the ODRA does at one moment.
struct DrumMoment {
    double time = 0; ///< In word times.
    odra::Address instruction = 0;
    std::string_view phase;
    std::optional<odra::Address> awaited; ///< A cell of the drum.
    double left = 0;                      ///< Of the phase, in word times.

    /// Within the step of this record, which began at word time `start`.
    static DrumMoment within(const odra::Retire& record, std::uint64_t start, double time,
                             const odra::Hardware& hardware);
    /// Between two steps.
    static DrumMoment before(odra::Address next, std::uint64_t time,
                             const odra::Hardware& hardware);
};

/// The drum from its end: a ring of sectors that turns under the heads.
void draw_drum(const DrumMoment& moment, const odra::Hardware& hardware, float size);

} // namespace oddcore::panel
