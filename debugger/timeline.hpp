#pragma once

#include "oddcore/debugger/support.hpp"
#include "oddcore/run/run.hpp"

#include <chrono>

namespace oddcore {

using Followers = std::vector<std::unique_ptr<Follower>>;

/// A run in which any step can be reached again: from the checkpoint before it, by replay.
/// It leaves the engine between two steps, unless RTL has broken inside one.
class Timeline {
public:
    using Change = std::function<void(Engine& engine)>;
    using RecordSink = std::function<void(ByteSpan records)>;

    /// A change of keys or switches, as Engine::operate() takes it.
    struct Operation {
        std::uint64_t step;
        std::string_view control;
        std::uint64_t value;
    };

    /// Of the console output, about so much is kept.
    static constexpr std::size_t kept_output = std::size_t{1} << 20U;

    /// The engine has loaded the job, and may have restored a state. That is the first step.
    /// The job's image, configuration and input must outlive it.
    Timeline(Engine& engine, const Job& job, Followers followers, bool may_idle);

    Engine& engine() const { return engine_; }
    std::uint64_t step() const { return engine_.progress().steps; }
    std::uint64_t first_step() const { return checkpoints_.front().step; }
    /// Why it cannot go on, if it cannot.
    std::optional<Stop> stop() const { return stop_after(engine_.pause(), step(), job_); }
    bool has_stopped() const { return stop().has_value(); }
    /// If not, going back starts from reset.
    bool has_checkpoints() const { return checkpoints_.front().state.has_value(); }

    /// Does up to `steps` whole steps, which should be few enough to wait for. After Pause::input
    /// it stands before the step that needs the input, and `sink` may have seen part of that step.
    Pause advance(std::uint64_t steps, const RecordSink& sink = nullptr);
    /// To a step that was reached before. If `keep_going` says no, it ends short of it.
    void go_to(std::uint64_t target, const std::function<bool()>& keep_going = nullptr);
    /// Does all steps from the first to this one again.
    void replay(const RecordSink& sink);
    /// Makes the way back to this step short.
    void checkpoint();

    /// Changes the machine from outside, now and in every replay. What came after is forgotten.
    /// An idle machine wakes. If `change` throws, all stays as it was.
    void intervene(Change change);
    /// The same for a control, whose name must outlive it.
    void operate(std::string_view control, std::uint64_t value);
    /// Those up to this step, the oldest first.
    std::vector<Operation> operations() const;
    /// To the first step, with every change forgotten.
    void restart();

    /// Bytes of console output up to this step.
    std::uint64_t output_size() const { return output_start_ + output_.size(); }
    /// From that byte on, or as much of it as was kept.
    std::string_view output_from(std::uint64_t position) const;

    const Followers& followers() const { return followers_; }
    /// Null if there is none. Any move may replace it.
    template <class Kind>
    const Kind* follower() const {
        for (const std::unique_ptr<Follower>& each : followers_) {
            if (const auto* found = dynamic_cast<const Kind*>(each.get())) {
                return found;
            }
        }
        return nullptr;
    }

private:
    using Clock = std::chrono::steady_clock;

    struct Checkpoint {
        std::uint64_t step = 0;
        std::optional<SavedState> state;
        Followers followers;
        std::uint64_t output_size = 0;
        std::size_t interventions_done = 0;
    };
    struct Intervention {
        std::uint64_t step;
        Change change;
        std::optional<Operation> operation;
    };

    Pause run_batch(std::uint64_t steps, const RecordSink& sink);
    void apply(const Change& change);
    void apply_due_interventions();
    Checkpoint take_checkpoint(const SavedState* earlier);
    std::vector<Checkpoint>::iterator checkpoint_for(std::uint64_t target);
    void return_to(const Checkpoint& checkpoint);
    void thin_out();

    Engine& engine_;
    Job job_;
    Followers followers_;
    bool may_idle_;

    std::vector<Checkpoint> checkpoints_;
    Clock::duration since_checkpoint_{};
    Clock::duration checkpoint_cost_{};
    std::vector<Intervention> interventions_;
    std::size_t interventions_done_ = 0;

    Bytes records_;
    std::string output_;
    std::uint64_t output_start_ = 0;
};

} // namespace oddcore
