#pragma once

#include "oddcore/systemc/attowpu/command.hpp"

#include <array>

namespace oddcore::attowpu {

/// Four rows of 32 lamps.
struct Leds {
    void execute(const Command& command, Retire& record);
    static std::uint32_t output() { return released; }
    void archive(Archive& archive);

    std::array<std::uint32_t, 4> rows{};
};

} // namespace oddcore::attowpu
