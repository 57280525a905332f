#include "oddcore/tools/fuzz/command.hpp"

#include "oddcore/board/profile.hpp"
#include "oddcore/random/subset.hpp"
#include "oddcore/random/trials.hpp"
#include "oddcore/support/descriptor.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/support/workers.hpp"
#include "oddcore/tools/cli/circuits.hpp"
#include "oddcore/tools/fuzz/evidence.hpp"
#include "oddcore/tools/fuzz/merge.hpp"
#include "oddcore/tools/fuzz/read_limits.hpp"
#include "oddcore/tools/fuzz/reports.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace oddcore::fuzz {
namespace {

constexpr std::uint64_t usual_count = 200;
constexpr std::uint64_t usual_count_until_covered = 10'000;
constexpr std::uint64_t most_programs = 1'000'000'000;

/// FNV-1a, which is the same on every host of a campaign.
std::string checksum(const std::vector<NamedText>& files) {
    std::uint64_t sum = 0xCBF29CE484222325U;
    for (const NamedText& file : files) {
        for (const char byte : file.text) {
            sum = (sum ^ static_cast<std::uint8_t>(byte)) * 0x100000001B3U;
        }
    }
    return fmt::format("{:016x}", sum);
}

std::string checksum(const Design& design) {
    std::vector<NamedText> parts = design.files;
    for (const auto& [name, value] : design.parameters) {
        parts.push_back({name, name + value});
    }
    parts.push_back({"", fmt::format("{}{}", fmt::join(design.plusargs, " "),
                                     fmt::join(design.verilator_options, " "))});
    return checksum(parts);
}

void note_limits(Campaign& campaign, const Machine& machine, const Limits& limits) {
    if (!limits.excluded.empty()) {
        campaign.subset = allowed_operations(machine, limits);
    }
    campaign.faults = limits.faults;
    campaign.shows_results = limits.shows_results;
    for (const std::string& key : limits.pinned) {
        const auto file = limits.files.find(key);
        // A value must come back from JSON as it went in, which bytes that are not UTF-8 do not.
        campaign.pins[key] = printable(written_setting(limits.config, key));
        if (file != limits.files.end()) {
            const std::vector<NamedText> contents(1, {key, file->second});
            campaign.pins[key] = checksum(contents);
        }
    }
}

class Fuzzer {
public:
    Fuzzer(const cli::Options& options, Limits limits)
        : options_(options), machine_(cli::chosen_machine(options)),
          shard_(cli::chosen_shard(options)), jobs_(cli::job_count(options)),
          limits_(std::move(limits)) {
        const UserCore& core = cli::chosen_core(options, machine_);
        results_.campaign = {std::string(machine_.name),
                             options.engine.empty() ? "rtl" : options.engine, checksum(core.design),
                             options.seed.value_or(1),
                             options.count.value_or(
                                 options.until_covered ? usual_count_until_covered : usual_count)};
        results_.campaign.until_covered = options.until_covered;
        note_limits(results_.campaign, machine_, limits_);
        if (core.binding) {
            results_.campaign.not_checked = core.binding->unchecked();
        }
        if (results_.campaign.count == 0 || results_.campaign.count > most_programs) {
            throw UsageError(fmt::format("--count takes a number from 1 to {}", most_programs));
        }
        programs_ = shard_.size_of(results_.campaign.count);
        choose_directed();
        make_circuit_ = cli::chosen_circuit(options, machine_);
        if (!options.coverage.empty() && results_.campaign.engine == "rtl") {
            covered_.emplace(core.design, core.ports(), cli::build_messages(options));
        }
    }

    /// It ends at the failure that makes --failures, or with the task that closes the coverage,
    /// however the workers share the programs.
    Results run(bool& interrupted) {
        const std::uint64_t most_failures =
            std::max<std::uint64_t>(options_.failures.value_or(1), 1);
        const ProgressLine progress(!options_.quiet);
        std::uint64_t steps = 0;
        interrupted = !run_in_workers(
            tasks_for(directed_.size()) + tasks_for(programs_), jobs_,
            [&](std::size_t task) { return run_task(task, most_failures).json(); },
            [&](std::size_t /*task*/, const std::string& text) {
                const Results more = Results::parse(text);
                results_.merge(more);
                steps += more.total_steps();
                progress.show(fmt::format("{} of {} programs, {} steps", results_.steps.size(),
                                          programs_, steps));
                const bool is_closed =
                    options_.until_covered && !results_.steps.empty() && results_.is_covered();
                return results_.failures.size() < most_failures && !is_closed;
            });
        if (!interrupted && !results_.failures.empty()) {
            progress.show("shrinking");
            interrupted = !shrink_failures();
        }
        return results_;
    }

private:
    static constexpr std::uint64_t programs_in_task = 16;

    static std::uint64_t tasks_for(std::uint64_t programs) {
        return (programs + programs_in_task - 1) / programs_in_task;
    }

    /// Each goes with a random program. So the shards that have all of those have all of these.
    void choose_directed() {
        std::uint64_t position = 0;
        for (DirectedTrial& directed : directed_trials(machine_, limits_)) {
            if (position++ % results_.campaign.count % shard_.count == shard_.first) {
                directed_.push_back(std::move(directed));
            }
        }
    }

    std::vector<ProgramId> programs_of(std::uint64_t task) const {
        const bool is_directed = task < tasks_for(directed_.size());
        const std::uint64_t first =
            (is_directed ? task : task - tasks_for(directed_.size())) * programs_in_task;
        const std::uint64_t end = std::min<std::uint64_t>(
            first + programs_in_task, is_directed ? directed_.size() : programs_);
        std::vector<ProgramId> programs;
        for (std::uint64_t i = first; i < end; ++i) {
            programs.push_back(is_directed ? ProgramId{0, directed_[i].name}
                                           : ProgramId{shard_.item(i) + 1});
        }
        return programs;
    }

    /// Only in a worker. A directed program that the limits leave no room for has no steps.
    Trial trial(const ProgramId& program) const {
        Engine& model = process_model(machine_);
        if (program.number == 0) {
            return confined(
                machine_, model,
                std::ranges::find(directed_, program.directed, &DirectedTrial::name)->trial,
                limits_);
        }
        const std::uint64_t seed = results_.campaign.seed;
        return make_trial(machine_, seed, program.number, limits_,
                          find_draw(machine_, model, seed, program.number, limits_));
    }

    /// Only in a worker.
    Bench& bench(const CircuitMaker& make_circuit) {
        if (!bench_) {
            bench_.emplace(machine_, process_model(machine_),
                           cli::chosen_harness(options_, machine_, make_circuit));
        }
        return *bench_;
    }

    Results run_task(std::uint64_t task, std::uint64_t most_failures) {
        Results results{results_.campaign};
        if (!coverage_) {
            coverage_ = randomizer_of(machine_).make_coverage(); // finding the bins takes a while
        }
        for (const ProgramId& program : programs_of(task)) {
            if (results.failures.size() < most_failures) {
                run_program(program, results);
            }
        }
        collect_bins(results.functional);
        if (covered_) {
            covered_->collect(results.lines, results.toggles);
        }
        return results;
    }

    void run_program(const ProgramId& program, Results& results) {
        const Trial made = trial(program);
        if (made.max_steps == 0) {
            return;
        }
        if (options_.keep) {
            SavedTrial(options_, machine_, stem(program) + "-whole", made, true).write();
        }
        const Verdict verdict = bench(covered_ ? covered_->circuit() : make_circuit_)
                                    .check(Runnable::of(machine_, made), coverage_.get());
        (program.number != 0 ? results.steps[program.number]
                             : results.directed_steps[program.directed]) = verdict.steps;
        if (verdict.stop == Stop::mismatch) {
            results.failures[program].cause = verdict.cause;
        }
    }

    /// A bin that was hit counts, even if it was thought to be out of reach.
    void collect_bins(Hits& hits) {
        Bins& bins = coverage_->bins;
        if (is_reachable_.empty()) {
            std::ranges::transform(bins.names, std::back_inserter(is_reachable_),
                                   reachable_bins(machine_, limits_));
        }
        is_reachable_.resize(bins.names.size()); // undeclared ones come as they are hit
        for (std::size_t bin = 0; bin < bins.names.size(); ++bin) {
            if (is_reachable_[bin] || bins.hits[bin] != 0) {
                hits[bins.names[bin]] += std::exchange(bins.hits[bin], 0);
            }
        }
    }

    std::string stem(const ProgramId& program) const {
        return program.number == 0
                   ? fmt::format("{}-directed-{}", machine_.name, program.directed)
                   : fmt::format("{}-{}-{}", machine_.name, results_.campaign.seed, program.number);
    }

    bool shrink_failures() {
        std::vector<ProgramId> programs;
        for (const auto& [program, failure] : results_.failures) {
            programs.push_back(program);
        }
        return run_in_workers(
            programs.size(), jobs_,
            [&](std::size_t i) {
                const ProgramId& program = programs[i];
                return Results{
                    .failures = {{program, investigate(options_, bench(make_circuit_),
                                                       stem(program), trial(program), limits_)}}}
                    .json();
            },
            [&](std::size_t i, const std::string& text) {
                Failure failure = Results::parse(text).failures.at(programs[i]);
                Failure& known = results_.failures.at(programs[i]);
                failure.cause = failure.cause.empty() ? known.cause : failure.cause;
                known = std::move(failure);
                return true;
            });
    }

    const cli::Options& options_;
    const Machine& machine_;
    cli::Shard shard_;
    std::size_t jobs_;
    Limits limits_;
    std::vector<DirectedTrial> directed_; ///< In this shard.
    std::uint64_t programs_ = 0;          ///< In this shard.
    CircuitMaker make_circuit_;
    std::optional<CoveredRtl> covered_;
    std::optional<Bench> bench_;
    std::unique_ptr<CoverageModel> coverage_;
    std::vector<bool> is_reachable_; ///< For each bin.
    Results results_;
};

cli::ExitStatus fuzz_and_report(const cli::Options& options, OutputFiles& outputs) {
    cli::protect_own_rtl(options, outputs);
    Limits limits = read_limits(options, cli::chosen_machine(options));
    outputs.protect(options.config);
    if (!options.board.empty()) {
        outputs.protect(board::profile_file(options.board, limits.config.machine()));
    }
    for (const std::string& file : limits.config.input_files()) {
        outputs.protect(file);
    }
    using Writer = std::string (*)(const Results&);
    const std::vector<std::pair<OutputFile*, Writer>> files{
        {outputs.open_if_named(options.junit), junit},
        {outputs.open_if_named(options.coverage), coverage_report},
        {outputs.open_if_named(options.json), [](const Results& all) { return all.json(); }}};

    bool interrupted = false;
    const Results results = options.programs.empty()
                                ? Fuzzer(options, std::move(limits)).run(interrupted)
                                : merge_files(options);
    for (const auto& [program, failure] : results.failures) {
        write_standard_error(
            failure.report.empty()
                ? fmt::format("{}: {}\n", printable(program.title()), printable(failure.cause))
                : failure.report + "\n");
    }
    for (const auto& [file, writer] : files) {
        if (file != nullptr) {
            file->write(writer(results));
        }
    }
    outputs.commit();
    if (checked_nothing(results)) {
        cli::warn(interrupted ? "nothing was checked before the interrupt"
                  : results.steps.empty()
                      ? "nothing was checked, since this shard has no programs"
                      : "nothing was checked, since these programs do nothing that the core shows; "
                        "let them write or print, or bind 'peek' or 'retire'");
    } else if (!options.quiet) {
        write_standard_error(summary(results));
    }
    if (results.campaign.until_covered && !results.is_covered()) {
        cli::warn(closure(results));
    }
    return interrupted                ? cli::exit_interrupt
           : results.failures.empty() ? cli::exit_success
                                      : cli::exit_mismatch;
}

/// A CI server that found no report, or an old one, might take the run for a pass.
void report_error_as_junit(const cli::Options& options, const OutputFiles& failed,
                           const Error& error) {
    try {
        OutputFiles outputs(failed.inputs());
        outputs.open(options.junit).write(junit_of_error(options.machine, error.what()));
        outputs.commit();
    } catch (const FileError& failure) {
        if (std::string_view(failure.what()) != error.what()) {
            cli::warn(failure.what());
        }
    }
}

/// A line for each operation of the subset, with its groups.
void list_operations(const cli::Options& options) {
    const Machine& machine = cli::chosen_machine(options);
    const Limits limits = read_limits(options, machine);
    std::string text;
    std::size_t position = 0;
    for (const auto& [name, groups] : operations_of(machine)) {
        if (limits.allows(position++)) {
            text += groups.empty() ? name + "\n"
                                   : fmt::format("{:<20}{}\n", name, fmt::join(groups, " "));
        }
    }
    write_standard_output(text);
}

} // namespace

cli::ExitStatus fuzz_command(const cli::Options& options) {
    if (options.list_operations) {
        list_operations(options);
        return cli::exit_success;
    }
    OutputFiles outputs({options.programs.begin(), options.programs.end()});
    try {
        return fuzz_and_report(options, outputs);
    } catch (const UsageError&) {
        throw;
    } catch (const Error& error) {
        if (!options.junit.empty()) {
            report_error_as_junit(options, outputs, error);
        }
        throw;
    }
}

} // namespace oddcore::fuzz
