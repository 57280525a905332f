#pragma once

#include "oddcore/systemc/attowpu/command.hpp"

namespace oddcore::attowpu {

/// The TEMP register: the second operand of the ALU and the FPU.
class Temp {
public:
    void execute(const Command& command, Retire& record);
    std::uint32_t output() const;
    void archive(Archive& archive);
    std::uint32_t value() const { return value_; }

private:
    enum Output : std::uint8_t { nothing = 0, mask = 1, data = 2 };

    std::uint32_t value_ = 0;
    std::uint32_t mask_ = UINT32_MAX;
    Output output_ = nothing;
    bool masked_ = false;
};

} // namespace oddcore::attowpu
