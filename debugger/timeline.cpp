#include "oddcore/debugger/timeline.hpp"

#include "oddcore/support/error.hpp"

namespace oddcore {
namespace {

using namespace std::chrono_literals;

constexpr std::uint64_t records_in_batch = 8192;
constexpr std::size_t most_checkpoints = 48;
/// Of running time. A step back replays at most this long.
constexpr std::chrono::steady_clock::duration shortest_gap = 20ms;
constexpr std::chrono::steady_clock::duration longest_gap = 60ms;

Followers copy_of(const Followers& followers) {
    Followers copies;
    for (const std::unique_ptr<Follower>& follower : followers) {
        copies.push_back(follower->copy());
    }
    return copies;
}

} // namespace

Timeline::Timeline(Engine& engine, const Job& job, Followers followers, bool may_idle)
    : engine_(engine), job_(job), followers_(std::move(followers)),
      may_idle_(may_idle && job.max_steps == unlimited) {
    try {
        checkpoints_.push_back(take_checkpoint(nullptr));
    } catch (const Error&) {
        checkpoints_.push_back({step(), std::nullopt, copy_of(followers_)});
    }
}

Pause Timeline::advance(std::uint64_t steps, const RecordSink& sink) {
    if (interventions_done_ < interventions_.size()) {
        steps = std::min(steps, interventions_[interventions_done_].step - step());
    }
    const Clock::time_point start = Clock::now();
    Pause pause =
        run_batch(std::min({steps, engine_.steps_in_batch(), job_.max_steps - step()}), sink);
    while (pause == Pause::budget && !engine_.between_steps()) {
        pause = run_batch(1, sink);
    }
    if (pause == Pause::input) {
        const std::uint64_t before = step();
        return_to(*checkpoint_for(before));
        go_to(before);
        return pause;
    }
    apply_due_interventions();
    since_checkpoint_ += Clock::now() - start;
    if (since_checkpoint_ > std::clamp(8 * checkpoint_cost_, shortest_gap, longest_gap)) {
        checkpoint();
    }
    return engine_.pause();
}

Pause Timeline::run_batch(std::uint64_t steps, const RecordSink& sink) {
    records_.clear();
    const Pause pause = engine_.advance({steps, records_in_batch, may_idle_}, &records_);
    for (const std::unique_ptr<Follower>& follower : followers_) {
        follower->observe(records_);
    }
    if (sink) {
        sink(records_);
    }
    output_ += std::exchange(engine_.progress().output, {});
    if (output_.size() > 2 * kept_output) {
        output_start_ += output_.size() - kept_output;
        output_.erase(0, output_.size() - kept_output);
    }
    return pause;
}

void Timeline::go_to(std::uint64_t target, const std::function<bool()>& keep_going) {
    target = std::max(target, first_step());
    // Returning to a later checkpoint would skip console output.
    if (target < step()) {
        return_to(*checkpoint_for(target));
    }
    while (step() < target && (!keep_going || keep_going()) &&
           advance(target - step()) == Pause::budget) {
    }
}

void Timeline::replay(const RecordSink& sink) {
    const std::uint64_t end = step();
    return_to(checkpoints_.front());
    while (step() < end && advance(end - step(), sink) == Pause::budget) {
    }
}

void Timeline::checkpoint() {
    since_checkpoint_ = {};
    const auto before = checkpoint_for(step());
    if (has_checkpoints() && engine_.between_steps() && before->step != step()) {
        checkpoints_.insert(before + 1, take_checkpoint(&*before->state));
        thin_out();
    }
}

Timeline::Checkpoint Timeline::take_checkpoint(const SavedState* earlier) {
    const Clock::time_point start = Clock::now();
    Checkpoint taken{step(), engine_.save(earlier), copy_of(followers_), output_size(),
                     interventions_done_};
    checkpoint_cost_ = Clock::now() - start;
    return taken;
}

std::vector<Timeline::Checkpoint>::iterator Timeline::checkpoint_for(std::uint64_t target) {
    return std::ranges::upper_bound(checkpoints_, target, {}, &Checkpoint::step) - 1;
}

void Timeline::return_to(const Checkpoint& checkpoint) {
    if (checkpoint.state) {
        engine_.restore(*checkpoint.state);
    } else {
        engine_.load(job_.image, job_.config, job_.input);
    }
    followers_ = copy_of(checkpoint.followers);
    output_start_ = std::min(output_start_, checkpoint.output_size);
    output_.resize(checkpoint.output_size - output_start_);
    interventions_done_ = checkpoint.interventions_done;
    since_checkpoint_ = {};
    apply_due_interventions();
}

/// Drops the one that leaves the smallest gap for its distance from here. The gaps then grow with
/// the distance, so a jump back costs a small part of what running that far did.
void Timeline::thin_out() {
    if (checkpoints_.size() <= most_checkpoints) {
        return;
    }
    const auto loss = [&](std::size_t index) {
        const auto distance =
            std::abs(static_cast<double>(checkpoints_[index].step) - static_cast<double>(step()));
        return static_cast<double>(checkpoints_[index + 1].step - checkpoints_[index - 1].step) /
               (distance + 1);
    };
    std::size_t least = 1;
    for (std::size_t index = 2; index + 1 < checkpoints_.size(); ++index) {
        least = loss(index) < loss(least) ? index : least;
    }
    checkpoints_.erase(checkpoints_.begin() + static_cast<std::ptrdiff_t>(least));
}

void Timeline::apply(const Change& change) {
    change(engine_);
    if (engine_.pause() == Pause::idle) {
        engine_.carry_on();
    }
}

void Timeline::apply_due_interventions() {
    while (interventions_done_ < interventions_.size() &&
           interventions_[interventions_done_].step == step()) {
        apply(interventions_[interventions_done_++].change);
    }
}

void Timeline::intervene(Change change) {
    if (!engine_.between_steps()) {
        throw Error("the RTL broke inside a step; go back a step first");
    }
    apply(change);
    checkpoints_.erase(checkpoint_for(step()) + 1, checkpoints_.end());
    interventions_.resize(interventions_done_++);
    interventions_.push_back({step(), std::move(change)});
}

void Timeline::operate(std::string_view control, std::uint64_t value) {
    intervene([control, value](Engine& engine) { engine.operate(control, value); });
    interventions_.back().operation = {step(), control, value};
}

std::vector<Timeline::Operation> Timeline::operations() const {
    std::vector<Operation> done;
    for (const Intervention& each : std::span(interventions_).first(interventions_done_)) {
        if (each.operation) {
            done.push_back(*each.operation);
        }
    }
    return done;
}

void Timeline::restart() {
    interventions_.clear();
    checkpoints_.resize(1);
    return_to(checkpoints_.front());
}

std::string_view Timeline::output_from(std::uint64_t position) const {
    return std::string_view(output_).substr(std::clamp(position, output_start_, output_size()) -
                                            output_start_);
}

} // namespace oddcore
