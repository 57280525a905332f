#pragma once

#include "oddcore/tools/panel/driver.hpp"

#include <SDL.h>

namespace oddcore::panel {

/// The buttons that move the machine, and the speed control.
void draw_toolbar(Driver& driver);
/// Does what the button with this key does. False if there is none.
bool press_shortcut(Driver& driver, SDL_Keycode key);

/// `running`, `paused`, `halted` and so on.
std::string_view condition_of(Driver& driver);
/// The condition, the step and the measured speed, and then the driver's message.
void draw_status(Driver& driver);
float status_height(const Driver& driver);

} // namespace oddcore::panel
