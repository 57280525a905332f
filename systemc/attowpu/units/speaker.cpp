#include "oddcore/systemc/attowpu/units/speaker.hpp"

namespace oddcore::attowpu {

void Speaker::execute(const Command& command, Retire& record) {
    phase_at_change_ = phase(command.attocycle);
    changed_at_ = command.attocycle;
    frequency_ = static_cast<std::uint16_t>(command.data);
    record.reg0 = frequency_;
}

std::uint64_t Speaker::phase(std::uint64_t attocycles) const {
    return (phase_at_change_ + (attocycles - changed_at_) % full_turn_ * frequency_) % full_turn_;
}

void Speaker::archive(Archive& archive) {
    archive.number("frequency", frequency_);
    archive.number("changed_at", changed_at_);
    archive.number("phase_at_change", phase_at_change_, full_turn_ - 1);
}

} // namespace oddcore::attowpu
