#pragma once

#include "oddcore/isa/attowpu/inputs.hpp"

#include <SDL.h>

namespace oddcore::panel {

/// Which of the attoWPU's keys the operator holds down, on the host's keyboard or with the mouse.
class AttowpuKeyboard {
public:
    void take_key(const SDL_KeyboardEvent& event);
    /// As the control `keys` takes them. A tap lasts until the program has had time to see it.
    std::uint64_t held();

    /// `down` has the keys as the machine sees them.
    void draw(const attowpu::Inputs& down);

private:
    void press(std::size_t key);

    std::uint64_t on_keyboard_ = 0;
    std::uint64_t under_mouse_ = 0;
    struct Tap {
        std::size_t key;
        Uint64 until_ms;
        unsigned frames_left;
    };
    std::vector<Tap> taps_;
};

} // namespace oddcore::panel
