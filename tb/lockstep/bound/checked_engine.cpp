#include "oddcore/lockstep/bound/checked_engine.hpp"

#include <fmt/format.h>

namespace oddcore {

void CheckedEngine::reset(const Image& image, const Config& config, const InputLog& input) {
    input_ = &input;
    rtl_input_ = input;
    model_->load(image, config, input);
    rtl_->load(image, config, rtl_input_);
    checker_.emplace(*model_, dynamic_cast<BoundHarness&>(*rtl_), rtl_input_, host_);
}

/// A step at a time, so that the model stands at the step that goes wrong.
Pause CheckedEngine::proceed() {
    rtl_input_ = *input_;
    Progress& own = progress();
    Progress& models = model_->progress();
    Pause pause = Pause::budget;
    while (pause == Pause::budget && !own.budget_spent()) {
        records_.clear();
        pause = model_->advance({1, own.budget.records, own.budget.may_idle, true}, &records_);
        const std::optional<EffectChecker::Finding> finding =
            checker_->follow(records_, pause).finding;
        if (own.records != nullptr) {
            own.records->insert(own.records->end(), records_.begin(), records_.end());
        }
        own.budget.records = models.budget.records;
        own.budget.steps -= models.steps - own.steps;
        own.steps = models.steps;
        own.inside_step = models.inside_step;
        own.input_position = models.input_position;
        own.output += std::exchange(models.output, {});
        rtl_->progress().output.clear();
        if (finding) {
            own.complaint = Complaint{own.steps + (own.inside_step ? 1 : 0), finding->cause};
            for (const Difference& difference : finding->differences) {
                own.complaint->text +=
                    fmt::format("; {} is {} in the model and {} in the RTL", difference.field,
                                difference.model, difference.rtl);
            }
            return Pause::broken;
        }
    }
    own.fault = models.fault;
    return pause;
}

void CheckedEngine::operate(std::string_view control, std::uint64_t value) {
    rtl_->operate(control, value);
    model_->operate(control, value);
}

bool CheckedEngine::leave(Pause stop) {
    if (stop == Pause::idle) {
        model_->carry_on();
    }
    return stop == Pause::idle;
}

void CheckedEngine::archive(Archive& archive) {
    model_->archive_within(archive.within("model"));
    rtl_->archive_within(archive.within("core"));
    checker_->archive(archive.within("checker"));
}

} // namespace oddcore
