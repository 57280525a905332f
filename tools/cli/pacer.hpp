#pragma once

#include "oddcore/machines/registry.hpp"
#include "oddcore/run/machine.hpp"

#include <chrono>

namespace oddcore::cli {

/// Holds a run back to the machine's own time. For a machine whose records have one.
class Pacer : public Recorder {
public:
    Pacer(const Machine& machine, const Config& config) : machine_(machine), config_(config) {}

    bool needs_records() const override { return true; }
    void resume(Engine& /*engine*/) override { resumes_ = true; }
    void observe(ByteSpan records) override;
    std::string finish(Engine& /*engine*/, std::vector<Message>& /*warnings*/) override {
        return {};
    }

private:
    using Clock = std::chrono::steady_clock;

    const Machine& machine_;
    const Config& config_;
    Clock::time_point started_at_ = Clock::now();
    bool resumes_ = false;
};

} // namespace oddcore::cli
