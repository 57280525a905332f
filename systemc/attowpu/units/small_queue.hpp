#pragma once

#include "oddcore/isa/attowpu/settings.hpp"
#include "oddcore/systemc/attowpu/command.hpp"

#include <algorithm>
#include <array>

namespace oddcore::attowpu {

/// SmallQueue. It does not count down in every attocycle, but works out when it next steps.
class SmallQueue {
public:
    void execute(const Command& command, Retire& record);
    std::uint32_t output() const;
    void archive(Archive& archive);
    std::span<const std::uint32_t> cells() const { return cells_; }
    /// These are saved as a memory, not by archive().
    std::span<std::uint32_t> writable_cells() { return cells_; }

    std::uint64_t next_step() const {
        return running_ ? counted_until_ + std::max<std::uint64_t>(countdown_, 1) : never;
    }
    /// Whether its state can be that after so many attocycles.
    bool fits(std::uint64_t attocycles) const {
        return counted_until_ <= attocycles && next_step() > attocycles;
    }
    /// `now` has the data bus of the attocycle that next_step() named.
    void step(const Command& now, Retire& record);

private:
    enum Mode : std::uint8_t { nothing = 0, output_address = 1, output_cell = 2, capture = 4 };

    std::array<std::uint32_t, queue_cells> cells_{};
    std::uint32_t address_ = 0;
    std::uint16_t countdown_ = 0; ///< As it was in the attocycle counted_until_.
    std::uint64_t counted_until_ = 0;
    std::uint16_t fill_ = 0;
    Mode mode_ = nothing;
    bool masked_ = false; ///< It has no effect, since no command can change the mask.
    bool running_ = false;
};

} // namespace oddcore::attowpu
