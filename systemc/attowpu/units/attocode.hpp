#pragma once

#include "oddcore/systemc/attowpu/command.hpp"

namespace oddcore::attowpu {

/// Reads and writes the memory that the core fetches from.
class AttocodeAccess {
public:
    explicit AttocodeAccess(ByteStore& memory) : memory_(memory) {}

    void execute(const Command& command, Retire& record);
    std::uint32_t output() const;
    void archive(Archive& archive);

private:
    enum Output : std::uint8_t { nothing = 0, address = 1, cell = 2 };

    ByteStore& memory_;
    std::uint32_t address_ = 0;
    Output output_ = nothing;
};

} // namespace oddcore::attowpu
