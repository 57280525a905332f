#include "oddcore/systemc/attowpu/units/input_controller.hpp"

#include <bit>

namespace oddcore::attowpu {
namespace {

/// The code of the first key that is down after `skip` others, or 0.
std::uint32_t scan(std::uint32_t keys, std::uint8_t skip) {
    for (; skip > 0; --skip) {
        keys &= keys - 1;
    }
    return keys == 0 ? 0 : static_cast<std::uint32_t>(std::countr_zero(keys)) + 1;
}

} // namespace

void InputController::execute(const Command& command, Retire& record) {
    const Inputs& inputs = script_.after(command.attocycle - 1);
    const auto skip = static_cast<std::uint8_t>(command.data);
    const auto capture = [&](std::uint32_t value, bool is_key) {
        value_ = value;
        byte_mode_ = is_key;
        drives_ = true;
    };
    switch (command.code) {
    case code_of("STOP"): drives_ = false; break;
    case code_of("IN_DO"): drives_ = true; break;
    case code_of("IN_R0"):
    case code_of("IN_R1"):
    case code_of("IN_R2"):
    case code_of("IN_R3"): capture(inputs.switches[command.code - code_of("IN_R0")], false); break;
    case code_of("IN_RN"): capture(scan(inputs.numeric_keys, 0), true); break;
    case code_of("IN_SN"): capture(scan(inputs.numeric_keys, skip), true); break;
    case code_of("IN_RK"): capture(scan(inputs.letter_keys, 0), true); break;
    case code_of("IN_SK"): capture(scan(inputs.letter_keys, skip), true); break;
    default: break;
    }
    record.control = static_cast<std::uint8_t>((drives_ ? 1U : 0U) | (byte_mode_ ? 2U : 0U));
    record.reg0 = value_;
}

std::uint32_t InputController::output() const {
    return drives_ ? on_low_wires(value_, byte_mode_ && narrow_keys_ ? 8 : 32) : released;
}

void InputController::archive(Archive& archive) {
    archive.number("value", value_);
    archive.number("drives", drives_);
    archive.number("byte_mode", byte_mode_);
    script_.archive(archive.within("script"));
}

} // namespace oddcore::attowpu
