#pragma once

#include "oddcore/lockstep/bound/effect_checker.hpp"

namespace oddcore {

/// The model with a bound core in lockstep, as one engine for the debugger, which needs records
/// and registers that such a core may not show. It gives the model's, and breaks at a mismatch.
class CheckedEngine : public Engine {
public:
    CheckedEngine(std::unique_ptr<Engine> model, std::unique_ptr<RtlEngine> rtl)
        : model_(std::move(model)), rtl_(std::move(rtl)) {}

    std::uint64_t steps_in_batch() const override { return 1024; }
    nlohmann::ordered_json state() override { return model_->state(); }
    Bytes memory(std::size_t index) override { return model_->memory(index); }
    void read_memory(std::size_t index, std::uint64_t offset,
                     std::span<std::uint8_t> bytes) override {
        model_->read_memory(index, offset, bytes);
    }
    void operate(std::string_view control, std::uint64_t value) override;

private:
    void reset(const Image& image, const Config& config, const InputLog& input) override;
    Pause proceed() override;
    void archive(Archive& archive) override;
    bool leave(Pause stop) override;

    std::unique_ptr<Engine> model_;
    std::unique_ptr<RtlEngine> rtl_; ///< A BoundHarness.
    const InputLog* input_ = nullptr;
    /// A copy, which the checker ends if the core wants more than the model has read.
    InputLog rtl_input_;
    Host host_;
    std::optional<EffectChecker> checker_;
    Bytes records_;
};

} // namespace oddcore
