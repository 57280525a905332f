#pragma once

#include "oddcore/run/machine.hpp"

namespace oddcore::attowpu {

/// The text display down to its last row in use, and the LEDs if any is lit.
Displays displays(Engine& engine);

/// The LCD as it is shown at the end, as PNG.
std::unique_ptr<Recorder> make_lcd_recorder(const Config& config);

/// The speaker over the whole run, as WAV.
std::unique_ptr<Recorder> make_audio_recorder(const Config& config);

} // namespace oddcore::attowpu
