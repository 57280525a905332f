#pragma once

#include "oddcore/tools/panel/driver.hpp"

#include <SDL.h>

namespace oddcore::panel {

/// The part of the panel that is one machine's own.
class View {
public:
    virtual ~View() = default;

    virtual Pace pace(const Config& /*config*/) const { return {}; }
    /// In characters.
    virtual double width() const { return 76; }
    virtual Followers followers() const { return {}; }

    /// Before the machine moves in a frame.
    virtual void operate(Driver& /*driver*/) {}
    virtual void draw(Driver& driver) = 0;
    /// A key that went down outside all text fields, or any that came up.
    virtual void take_key(const SDL_KeyboardEvent& /*event*/) {}

    /// The instruction that draw() showed under way, if that was not the next one.
    virtual std::optional<std::uint64_t> address_under_way() const { return std::nullopt; }
};

std::unique_ptr<View> attowpu_view();
std::unique_ptr<View> odra_view();
std::unique_ptr<View> letters_view();
/// For a machine that has nothing but a console.
std::unique_ptr<View> console_view();

} // namespace oddcore::panel
