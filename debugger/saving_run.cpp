#include "oddcore/debugger/saving_run.hpp"

#include "oddcore/debugger/snapshot.hpp"

#include <chrono>

namespace oddcore {
namespace {

/// Keeps a state from which the last whole step is never far.
class CheckpointingHost : public Host {
public:
    CheckpointingHost(Host& host, Engine& model) : host_(host), model_(model), last(model.save()) {}

    void print(std::string_view output) override { host_.print(output); }
    void trace(ByteSpan records) override { host_.trace(records); }
    void read_input(InputLog& input) override { host_.read_input(input); }
    bool keep_going(std::uint64_t steps) override {
        if (model_.between_steps() && Clock::now() > taken_at_ + std::chrono::seconds(1)) {
            last = model_.save(&last);
            taken_at_ = Clock::now();
        }
        return host_.keep_going(steps);
    }

private:
    using Clock = std::chrono::steady_clock;

    Host& host_;
    Engine& model_;
    Clock::time_point taken_at_ = Clock::now();

public:
    SavedState last;
};

} // namespace

RunResult run_and_save(Engine& model, const Job& job, Host& host, OutputFile& snapshot) {
    CheckpointingHost checkpoints(host, model);
    RunResult result = run(model, job, checkpoints);
    if (!model.between_steps()) {
        model.restore(checkpoints.last);
        Job replay = job;
        replay.max_steps = result.steps;
        replay.traced = false;
        Host silent;
        result.state = run(model, replay, silent).state;
    }
    Snapshot::of(model, job).write(snapshot);
    return result;
}

} // namespace oddcore
