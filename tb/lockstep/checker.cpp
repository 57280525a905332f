#include "oddcore/lockstep/checker.hpp"

#include "oddcore/lockstep/comparison.hpp"

#include <algorithm>

namespace oddcore {
namespace {

constexpr std::uint64_t batch_steps = 4096;

/// Stands between the user's host and runs that start again, so that nothing is printed twice.
class ReplayingHost : public Host {
public:
    explicit ReplayingHost(Host& host) : host_(host) {}

    void rewind() {
        position_ = 0;
        replaying_ = true;
    }

    void print(std::string_view output) override {
        const std::size_t known = std::min<std::size_t>(printed_ - position_, output.size());
        host_.print(output.substr(known));
        position_ += output.size();
        printed_ = std::max(printed_, position_);
    }
    void trace(ByteSpan records) override {
        if (!replaying_) {
            host_.trace(records);
        }
    }
    void read_input(InputLog& input) override { host_.read_input(input); }
    bool keep_going(std::uint64_t steps) override { return host_.keep_going(steps); }

private:
    Host& host_;
    std::uint64_t printed_ = 0;
    std::uint64_t position_ = 0;
    bool replaying_ = false;
};

class Checker {
public:
    Checker(Engine& model, RtlEngine& rtl, const Job& job, Host& host, const Waves& waves)
        : model_(model), rtl_(rtl), job_(job), host_(host), waves_(waves) {}

    RunResult check() {
        Comparison comparison = start();
        if (waves_.extent == Waves::whole_run) {
            rtl_.start_wave(waves_.file());
        }
        std::optional<Stop> stop;
        while (!stop) {
            stop = comparison.advance(batch_steps);
        }
        rtl_.stop_wave();
        RunResult result{*stop, comparison.steps(), rtl_.state()};
        if (const std::optional<Mismatch>& mismatch = comparison.mismatch()) {
            result.mismatch = narrow_down(*mismatch, comparison.checkpoint(), result.state);
            if (comparison.partial_check() && depends_on_seed(*result.mismatch)) {
                result.mismatch->hint =
                    "with another rtl.seed this goes otherwise, so the core may "
                    "use a register that reset leaves alone, or read data "
                    "when it is not valid";
            }
            result.steps = std::max<std::uint64_t>(result.mismatch->step, 1) - 1;
        } else {
            result.fault = model_.progress().fault;
            result.partial = comparison.partial_check();
        }
        return result;
    }

private:
    Comparison start() {
        model_.load(job_.image, job_.config, job_.input);
        rtl_.load(job_.image, job_.config, job_.input);
        return {model_, rtl_, job_, host_};
    }

    /// The first run compares registers once a batch, so the cause may lie before `mismatch`.
    Mismatch narrow_down(Mismatch mismatch, std::uint64_t checkpoint,
                         nlohmann::ordered_json& state) {
        while (std::optional<Mismatch> found = replay(mismatch.step, checkpoint)) {
            const bool earlier = found->step < mismatch.step;
            mismatch = std::move(*found);
            if (!earlier) {
                mismatch.clock = rtl_.clocks();
                state = rtl_.state();
                constexpr Budget aftermath{4, 16};
                rtl_.advance(aftermath, nullptr);
                break;
            }
        }
        rtl_.stop_wave();
        return mismatch.step == 1 ? traced_to_reset(mismatch) : mismatch;
    }

    /// Without wait states, the seed chooses only garbage, which a right core never uses.
    bool depends_on_seed(const Mismatch& mismatch) {
        constexpr std::uint64_t most_steps = 100'000;
        if (mismatch.step > most_steps || job_.config.number("rtl.wait_percent") != 0) {
            return false;
        }
        Config config = job_.config;
        config.set("rtl.seed", std::to_string(config.number("rtl.seed") % 1000 + 1));
        InputLog input{job_.input.bytes, true};
        const Job job{job_.machine, job_.image, config, input, mismatch.step};
        Host silent;
        model_.load(job.image, config, input);
        rtl_.load(job.image, config, input);
        Comparison comparison(model_, rtl_, job, silent);
        while (!comparison.advance(batch_steps)) {
        }
        const std::optional<Mismatch>& other = comparison.mismatch();
        return !other || !std::ranges::equal(other->differences, mismatch.differences, {},
                                             &Difference::rtl, &Difference::rtl);
    }

    /// A register that is wrong after the first step may have been so before it.
    Mismatch traced_to_reset(const Mismatch& mismatch) {
        if (mismatch.differences.empty()) {
            return mismatch;
        }
        host_.rewind();
        Comparison comparison = start();
        comparison.advance(0);
        std::optional<Mismatch> at_reset = comparison.mismatch();
        const auto explains = [&](const Difference& early) {
            return std::ranges::any_of(mismatch.differences, [&](const Difference& late) {
                return late.field == early.field || !mismatch.rtl_record.empty();
            });
        };
        if (!at_reset || std::ranges::none_of(at_reset->differences, explains)) {
            return mismatch;
        }
        at_reset->clock = rtl_.clocks();
        return *at_reset;
    }

    /// Runs again, a step at a time from `checkpoint` on, and with the waveform from shortly
    /// before `step`. Empty if it is interrupted or the mismatch does not come back.
    std::optional<Mismatch> replay(std::uint64_t step, std::uint64_t checkpoint) {
        host_.rewind();
        Comparison comparison = start();
        const std::uint64_t wave_start = step - std::min(step, Mismatch::history_steps + 1);
        const std::uint64_t slow_start = std::min(checkpoint, wave_start);
        bool wave_is_due = waves_.extent == Waves::around_mismatch;
        for (std::optional<Stop> stop; !stop && comparison.steps() <= step;) {
            const std::uint64_t done = comparison.steps();
            if (wave_is_due && done == wave_start) {
                rtl_.start_wave(waves_.file());
                wave_is_due = false;
            }
            stop = comparison.advance(done < slow_start ? std::min(slow_start - done, batch_steps)
                                                        : 1);
        }
        return comparison.mismatch();
    }

    Engine& model_;
    RtlEngine& rtl_;
    const Job& job_;
    ReplayingHost host_;
    const Waves& waves_;
};

} // namespace

RunResult cosimulate(Engine& model, RtlEngine& rtl, const Job& job, Host& host,
                     const Waves& waves) {
    return Checker(model, rtl, job, host, waves).check();
}

} // namespace oddcore
