#pragma once

#include "oddcore/toolchain/ports.hpp"

#include <algorithm>
#include <utility>

namespace oddcore::mutation {

/// A core that notes the most clocks in a row in which it retired nothing.
class StallMeter : public Circuit {
public:
    StallMeter(std::unique_ptr<Circuit> core, std::uint64_t& longest)
        : core_(std::move(core)), longest_(longest) {}

    void* pin(const char* name) override { return core_->pin(name); }
    void evaluate() override {
        if (clock_ > std::exchange(last_clock_, clock_)) {
            stall_ = retires_ != nullptr && *retires_ != 0 ? 0 : stall_ + 1;
            longest_ = std::max(longest_, stall_);
        }
        core_->evaluate();
    }
    void open_wave(const char* file) override { core_->open_wave(file); }
    void dump_wave(unsigned long long time) override { core_->dump_wave(time); }
    void close_wave() override { core_->close_wave(); }

private:
    std::unique_ptr<Circuit> core_;
    std::uint64_t& longest_;
    const std::uint8_t& clock_ = pin_of<1>(*core_, "clk_i");
    const std::uint8_t* retires_ = static_cast<std::uint8_t*>(core_->pin("retire_valid_o"));
    std::uint8_t last_clock_ = 0;
    std::uint64_t stall_ = 0;
};

} // namespace oddcore::mutation
