#pragma once

#include "oddcore/systemc/attowpu/command.hpp"

namespace oddcore::attowpu {

/// The OUT register, which holds the last result of the ALU or the FPU.
class Out {
public:
    void execute(const Command& command, Retire& record);
    std::uint32_t output() const { return drives_ ? value : released; }
    void archive(Archive& archive);

    std::uint32_t value = 0;

private:
    bool drives_ = false;
};

} // namespace oddcore::attowpu
