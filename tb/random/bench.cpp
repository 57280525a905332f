#include "oddcore/random/bench.hpp"

#include "oddcore/lockstep/bound/bound_harness.hpp"
#include "oddcore/lockstep/checker.hpp"
#include "oddcore/lockstep/comparison.hpp"
#include "oddcore/support/config_yaml.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace oddcore {
namespace {

class RecordHost : public Host {
public:
    explicit RecordHost(std::function<void(ByteSpan)> take) : take_(std::move(take)) {}
    void trace(ByteSpan records) override { take_(records); }

private:
    std::function<void(ByteSpan)> take_;
};

Job job_of(const Runnable& runnable, InputLog& input, bool traced) {
    return {runnable.program.machine, runnable.program.image(),
            runnable.config,          input,
            runnable.max_steps,       traced};
}

ByteSpan first_steps(const RecordLayout& layout, ByteSpan records, std::uint64_t steps) {
    std::size_t end = 0;
    for (; steps > 0 && end < records.size(); end += layout.bytes) {
        steps -= layout.ends_step(records.subspan(end, layout.bytes)) ? 1 : 0;
    }
    return records.first(end);
}

} // namespace

std::string Trial::source() const {
    return fmt::format("{}{}\n", preamble, fmt::join(lines, "\n"));
}

const Randomizer& randomizer_of(const Machine& machine) {
    if (machine.randomizer == nullptr) {
        throw Error(fmt::format("{} has no generator of random programs", machine.name));
    }
    return *machine.randomizer;
}

Runnable Runnable::of(const Machine& machine, const Trial& trial, const std::string& name) {
    Config config = machine.default_config();
    for (const std::string& assignment : trial.settings) {
        apply_assignment(config, assignment);
    }
    Program program{machine, name,
                    machine.sources.front().assemble(name, trial.source(), {}, config)};
    if (program.assembly.failed()) {
        throw AssemblyError(program.assembly);
    }
    for (const auto& [key, contents] : trial.files) {
        config.set(key, key);
    }
    if (machine.attach_files != nullptr) {
        machine.attach_files(program.assembly.image, config,
                             [&](const std::filesystem::path& key) { return trial.files.at(key); });
    }
    require_fit(program.image(), machine.memories(config), name);
    return {std::move(config), std::move(program), trial.input, trial.max_steps};
}

Verdict Bench::check(const Runnable& runnable, CoverageModel* coverage) {
    InputLog input{runnable.input, true};
    const Job job = job_of(runnable, input, coverage != nullptr);
    // With a bound core, only the end tells how many of the steps it has shown.
    const bool is_bound = dynamic_cast<BoundHarness*>(rtl_.get()) != nullptr;
    Bytes held;
    RecordHost host([&](ByteSpan records) {
        is_bound ? void(held.insert(held.end(), records.begin(), records.end()))
                 : coverage->observe(records);
    });
    if (coverage != nullptr) {
        coverage->start(job.image, job.config);
    }
    model_.load(job.image, job.config, input);
    rtl_->load(job.image, job.config, input);
    Comparison comparison(model_, *rtl_, job, host);
    // Short batches end a failing run soon, and show the registers often.
    constexpr std::uint64_t steps_at_once = 128;
    std::optional<Stop> stop;
    while (!stop) {
        stop = comparison.advance(steps_at_once);
    }
    const std::optional<Mismatch>& mismatch = comparison.mismatch();
    const std::optional<PartialCheck> partial =
        mismatch ? std::nullopt : comparison.partial_check();
    if (partial && coverage != nullptr) {
        coverage->observe(first_steps(machine_.record, held, partial->steps));
    }
    return {*stop, partial ? partial->steps : comparison.steps(), mismatch ? mismatch->cause : ""};
}

RunResult Bench::examine(const Runnable& runnable) {
    InputLog input{runnable.input, true};
    Host host;
    return cosimulate(model_, *rtl_, job_of(runnable, input, false), host);
}

Bytes Bench::trace(const Runnable& runnable, std::uint64_t steps) {
    InputLog input{runnable.input, true};
    Job job = job_of(runnable, input, true);
    job.max_steps = steps;
    Bytes all;
    RecordHost host(
        [&](ByteSpan records) { all.insert(all.end(), records.begin(), records.end()); });
    model_.load(job.image, job.config, input);
    run(model_, job, host);
    return all;
}

} // namespace oddcore
