#pragma once

#include "oddcore/tools/panel/driver.hpp"
#include "oddcore/tools/panel/widgets.hpp"

namespace oddcore::panel {

/// The program's console output, with a line for its input.
class Console {
public:
    struct Look {
        ImU32 background = IM_COL32(8, 10, 12, 255);
        ImU32 output = colours::text;
        ImU32 input = colours::green;
        bool has_keyboard = true;
    };

    explicit Console(const Look& look) : look_(look) {}

    /// With a height of 0 it fills the room that is left.
    void draw(Driver& driver, float height = 0);

private:
    struct Echo {
        std::uint64_t output_before;
        std::string line;
    };

    void draw_paper(Driver& driver, float height);
    void draw_keyboard(Driver& driver);

    Look look_;
    std::string typed_;
    std::vector<Echo> echoes_;
    unsigned starts_seen_ = 0;
    std::uint64_t length_seen_ = 0;
    bool was_waiting_ = false;
};

} // namespace oddcore::panel
