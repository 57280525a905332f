#pragma once

#include "oddcore/isa/attowpu/settings.hpp"
#include "oddcore/systemc/attowpu/command.hpp"

#include <array>

namespace oddcore::attowpu {

/// The register memory.
class Registers {
public:
    void execute(const Command& command, Retire& record);
    std::uint32_t output() const;
    void archive(Archive& archive);
    std::span<const std::uint32_t> cells() const { return cells_; }
    /// These are saved as a memory, not by archive().
    std::span<std::uint32_t> writable_cells() { return cells_; }

private:
    enum Output : std::uint8_t { nothing = 0, mask = 1, cell = 2, address = 8 };

    std::array<std::uint32_t, register_cells> cells_{};
    std::uint32_t mask_ = UINT32_MAX;
    std::uint8_t address_ = 0;
    std::uint8_t previous_address_ = 0;
    Output output_ = nothing;
    bool masked_ = false;
};

} // namespace oddcore::attowpu
