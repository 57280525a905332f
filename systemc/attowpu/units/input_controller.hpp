#pragma once

#include "oddcore/isa/attowpu/inputs.hpp"
#include "oddcore/systemc/attowpu/command.hpp"

namespace oddcore::attowpu {

/// The switches and the two keyboards.
class InputController {
public:
    /// `narrow_keys`: whether byte mode has its specified effect.
    InputController(InputScript script, bool narrow_keys)
        : script_(std::move(script)), narrow_keys_(narrow_keys) {}

    void execute(const Command& command, Retire& record);
    std::uint32_t output() const;
    void archive(Archive& archive);

    InputScript& script() { return script_; }

private:
    InputScript script_;
    bool narrow_keys_;
    std::uint32_t value_ = 0;
    bool drives_ = false;
    bool byte_mode_ = false;
};

} // namespace oddcore::attowpu
