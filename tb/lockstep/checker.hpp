#pragma once

#include "oddcore/run/run.hpp"

#include <filesystem>
#include <functional>

namespace oddcore {

struct Waves {
    enum Extent { none, whole_run, around_mismatch };

    Extent extent = none;
    /// Names the FST file. It is called only when a waveform is about to be recorded, and
    /// may still decline with an empty name.
    std::function<std::filesystem::path()> file;
};

/// Loads the job into both engines and runs them in lockstep. The host is given only output on
/// which they agreed. After a mismatch it replays the run, to find the very first step that left
/// a register wrong and to record the waveform around it. `state` in the result is the RTL's.
RunResult cosimulate(Engine& model, RtlEngine& rtl, const Job& job, Host& host,
                     const Waves& waves = {});

} // namespace oddcore
