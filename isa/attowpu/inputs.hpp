#pragma once

#include "oddcore/isa/archive.hpp"
#include "oddcore/support/config.hpp"

#include <array>
#include <cstdint>
#include <vector>

namespace oddcore::attowpu {

/// Bit k of a keyboard is the key whose code is k + 1.
struct Inputs {
    std::uint32_t letter_keys = 0;
    std::uint32_t numeric_keys = 0;
    std::array<std::uint32_t, 4> switches{};
};

std::vector<Setting> input_settings();

/// The controls of Engine::operate(). `keys` has a bit for each of `key_names` that is held down.
inline constexpr std::string_view keys_control = "keys";
inline constexpr std::array<std::string_view, 4> switch_controls{"switches0", "switches1",
                                                                 "switches2", "switches3"};
/// The two keyboards, each in the order of its codes.
inline constexpr std::string_view key_names = "BCDEFGHIJKLMNOPQRSTUVWXYZA0123456789.";

/// The value of `keys` with these held down. Throws Error for a character that is no key.
std::uint64_t keys_held(std::string_view names);

/// The keys and switches over the whole of a run, as the configuration scripts them.
class InputScript {
public:
    InputScript() = default;
    explicit InputScript(const Config& config);

    /// What an attocycle sees when `done` others have gone before it. `done` may only grow.
    const Inputs& after(std::uint64_t done) {
        while (position_ + 1 < changes_.size() && changes_[position_ + 1].time <= done) {
            now_ = changes_[++position_].inputs;
        }
        return now_;
    }

    /// Changes the inputs by hand after `done` attocycles, until the script's next change.
    /// Throws Error for an unknown control.
    void operate(std::uint64_t done, std::string_view control, std::uint64_t value);
    void archive(Archive archive);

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
    Inputs now_;
};

} // namespace oddcore::attowpu
