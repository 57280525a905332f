#include "oddcore/random/trials.hpp"

#include <fmt/format.h>

namespace oddcore {

bool confine(Engine& model, Runnable& runnable, const Limits& limits) {
    if (!limits.forbids_steps()) {
        return false;
    }
    // A program without a halt ends in a jump to itself, whose further rounds check nothing.
    constexpr std::uint64_t most_rounds = 8;
    const Machine& machine = runnable.program.machine;
    const RecordLayout& layout = machine.record;
    const Tailor& tailor = *randomizer_of(machine).tailor;
    const InputLog input{runnable.input, true};
    model.load(runnable.program.image(), runnable.config, input);
    std::uint64_t steps = 0;
    std::uint64_t rounds = 0;
    std::uint64_t address = 0;
    Bytes batch;
    for (Pause pause = Pause::budget; pause == Pause::budget;) {
        batch.clear();
        pause = model.advance({.records = 1024}, &batch);
        model.progress().records = nullptr; // the model outlives the batch
        for (ByteSpan rest = batch; !rest.empty(); rest = rest.subspan(layout.bytes)) {
            const ByteSpan record = rest.first(layout.bytes);
            const std::uint64_t safe = steps - std::min(steps, steps_ahead);
            if (safe >= runnable.max_steps) {
                return false;
            }
            if (const bool leaves = !tailor.allows(limits, record);
                leaves || rounds == most_rounds) {
                runnable.max_steps = safe;
                return leaves;
            }
            if (layout.ends_step(record)) {
                ++steps;
                const std::uint64_t before = std::exchange(address, layout.address.read(record));
                rounds = before == address ? rounds + 1 : 0;
            }
        }
    }
    return false;
}

Trial confined(const Machine& machine, Engine& model, Trial trial, const Limits& limits) {
    if (!limits.narrows()) {
        return trial;
    }
    try {
        Runnable runnable = Runnable::of(machine, trial);
        confine(model, runnable, limits);
        trial.max_steps = runnable.max_steps;
    } catch (const Error&) {
        trial.max_steps = 0;
    }
    return trial;
}

Draw find_draw(const Machine& machine, Engine& model, std::uint64_t seed, std::uint64_t index,
               const Limits& limits) {
    if (!limits.narrows()) {
        return {};
    }
    constexpr std::uint64_t most_attempts = 64;
    constexpr std::uint64_t usual_attempts = 3;
    constexpr std::uint64_t useful_steps = 200;
    Draw best{0, 0};
    std::string obstacle = "each soon needs an operation or a fault that is left out";
    for (std::uint64_t attempt = 0;
         attempt < (best.max_steps < useful_steps ? most_attempts : usual_attempts); ++attempt) {
        try {
            Runnable runnable = Runnable::of(
                machine, make_trial(machine, seed, index, limits, {attempt}), "a random program");
            if (!confine(model, runnable, limits) && runnable.max_steps > 0) {
                return {attempt, runnable.max_steps};
            }
            best = runnable.max_steps > best.max_steps ? Draw{attempt, runnable.max_steps} : best;
        } catch (const Error& misfit) {
            obstacle = misfit.what();
        }
    }
    if (best.max_steps == 0) {
        throw Error("no program can be made with this subset and these settings: " + obstacle);
    }
    return best;
}

Trial make_trial(const Machine& machine, std::uint64_t seed, std::uint64_t index,
                 const Limits& limits, const Draw& draw) {
    constexpr unsigned index_bits = 48;
    Random random(seed, index ^ draw.attempt << index_bits);
    const Randomizer& randomizer = randomizer_of(machine);
    Trial trial = randomizer.tailor != nullptr ? randomizer.tailor->make_trial(random, limits)
                                               : randomizer.make_trial(random);
    trial.settings.push_back(fmt::format("rtl.seed={}", random.between(1, INT32_MAX)));
    if (random.one_in(2)) {
        trial.settings.push_back(fmt::format("rtl.wait_percent={}", random.pick({5, 20, 20, 60})));
    }
    trial.max_steps = std::min(trial.max_steps, draw.max_steps);
    return with_pins(std::move(trial), limits);
}

Trial make_trial(const Machine& machine, std::uint64_t seed, std::uint64_t index) {
    return make_trial(machine, seed, index, {machine.default_config()}, {});
}

std::vector<DirectedTrial> directed_trials(const Machine& machine, const Limits& limits) {
    const Tailor* tailor = randomizer_of(machine).tailor;
    if (tailor == nullptr) {
        return {};
    }
    std::vector<DirectedTrial> all = tailor->make_directed(limits);
    for (DirectedTrial& directed : all) {
        directed.trial = with_pins(std::move(directed.trial), limits);
    }
    return all;
}

BinFilter reachable_bins(const Machine& machine, const Limits& limits) {
    const Tailor* tailor = randomizer_of(machine).tailor;
    if (tailor == nullptr || !limits.narrows()) {
        return [](std::string_view /*bin*/) { return true; };
    }
    return tailor->reachable_bins(limits);
}

} // namespace oddcore
