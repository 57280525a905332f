#pragma once

#include "oddcore/support/config.hpp"

#include <vector>

#include <array>
#include <cstdint>

namespace oddcore::attowpu {

/// Bit k of a keyboard is the key whose code is k + 1.
struct Inputs {
    std::uint32_t letter_keys = 0;
    std::uint32_t numeric_keys = 0;
    std::array<std::uint32_t, 4> switches{};
};

std::vector<Setting> input_settings();

/// The keys and switches over the whole of a run, as the configuration scripts them.
class InputScript {
public:
    InputScript() = default;
    explicit InputScript(const Config& config);

    /// What an attocycle sees when `done` others have gone before it. `done` may only grow.
    const Inputs& after(std::uint64_t done) {
        while (position_ + 1 < changes_.size() && changes_[position_ + 1].time <= done) {
            ++position_;
        }
        return changes_[position_].inputs;
    }

    /// The first after those that after() has reached, or UINT64_MAX.
    std::uint64_t next_change() const {
        return position_ + 1 < changes_.size() ? changes_[position_ + 1].time : UINT64_MAX;
    }
    std::uint64_t last_change() const { return changes_.back().time; }

private:
    struct Change {
        std::uint64_t time = 0;
        Inputs inputs;
    };

    std::vector<Change> changes_{Change{}};
    std::size_t position_ = 0;
};

} // namespace oddcore::attowpu
