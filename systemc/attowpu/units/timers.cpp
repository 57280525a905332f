#include "oddcore/systemc/attowpu/units/timers.hpp"

#include <utility>

namespace oddcore::attowpu {

void Timers::Timer::count(std::uint64_t attocycles) {
    constexpr std::uint64_t range = 65536;
    std::uint64_t reached = value + attocycles;
    if (reached >= range) {
        const std::uint64_t period = range - fill;
        overflows = static_cast<std::uint16_t>(overflows + 1 + (reached - range) / period);
        reached = fill + (reached - range) % period;
    }
    value = static_cast<std::uint16_t>(reached);
}

void Timers::execute(const Command& command, Retire& record) {
    const std::uint64_t now = command.attocycle;
    for (Timer& timer : timers_) {
        timer.count(timer.running ? now - counted_until_ : 0);
    }
    counted_until_ = now;

    if (command.code <= code_of("TI_DO")) {
        drives_ = command.code == code_of("TI_DO");
    } else if (command.code <= code_of("TI_OV3")) {
        command_timer(command, record);
    } else if (command.code == code_of("TI_ORT")) {
        const std::uint64_t milliseconds =
            now / clock_hz_ * 1000 + now % clock_hz_ * 1000 / clock_hz_;
        capture(static_cast<std::uint32_t>(milliseconds), false);
    }
    unsigned control = (drives_ ? 1U : 0U) | (word_mode_ ? 2U : 0U);
    for (std::size_t i = 0; i < timers_.size(); ++i) {
        control |= timers_[i].running ? 0x80U >> i : 0;
    }
    record.control = static_cast<std::uint8_t>(control);
    record.reg0 = value_;
}

/// These commands come in fours, one for each timer.
void Timers::command_timer(const Command& command, Retire& record) {
    const std::size_t index = (command.code - code_of("TI_TR0")) % timers_.size();
    Timer& timer = timers_[index];
    switch (command.code - index) {
    case code_of("TI_TR0"): timer.running = true; break;
    case code_of("TI_TS0"): timer.running = false; break;
    case code_of("TI_TF0"): timer.value = static_cast<std::uint16_t>(command.data); break;
    case code_of("TI_AF0"): timer.fill = static_cast<std::uint16_t>(command.data); break;
    case code_of("TI_OC0"): capture(std::exchange(timer.overflows, 0), true); break;
    default: capture(timer.value, true);
    }
    record.reg1 = std::uint32_t{timer.fill} << 16U | timer.value;
    record.reg2 = timer.overflows;
}

void Timers::capture(std::uint32_t value, bool word_mode) {
    value_ = value;
    word_mode_ = word_mode;
    drives_ = true;
}

std::uint32_t Timers::output() const {
    return drives_ ? on_low_wires(value_, word_mode_ ? 16 : 32) : released;
}

void Timers::archive(Archive& archive) {
    for (std::size_t i = 0; i < timers_.size(); ++i) {
        Archive timer = archive.within("timer" + std::to_string(i));
        timer.number("value", timers_[i].value);
        timer.number("fill", timers_[i].fill);
        timer.number("overflows", timers_[i].overflows);
        timer.number("running", timers_[i].running);
    }
    archive.number("counted_until", counted_until_);
    archive.number("value", value_);
    archive.number("drives", drives_);
    archive.number("word_mode", word_mode_);
}

} // namespace oddcore::attowpu
