#pragma once

#include "oddcore/systemc/attowpu/command.hpp"

namespace oddcore::attowpu {

/// The OUT register, which holds the last result of the ALU or the FPU.
class Out {
public:
    void execute(const Command& command, Retire& record);
    std::uint32_t output() const { return drives_ ? value : released; }
    void archive(Archive& archive);
    /// A calculation's result, if it has one.
    void take(std::optional<std::uint32_t> result) { value = result.value_or(value); }

    std::uint32_t value = 0;

private:
    bool drives_ = false;
};

} // namespace oddcore::attowpu
