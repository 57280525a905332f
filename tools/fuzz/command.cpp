#include "oddcore/tools/fuzz/command.hpp"

#include "oddcore/support/words.hpp"
#include "oddcore/support/workers.hpp"
#include "oddcore/tools/cli/circuits.hpp"
#include "oddcore/tools/fuzz/evidence.hpp"
#include "oddcore/tools/fuzz/reports.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::fuzz {
namespace {

constexpr std::uint64_t usual_count = 200;
constexpr std::uint64_t most_programs = 1'000'000'000;

/// FNV-1a, which is the same on every host of a campaign.
std::string checksum(const Design& design) {
    std::uint64_t sum = 0xCBF29CE484222325U;
    for (const NamedText& file : design.files) {
        for (const char byte : file.text) {
            sum = (sum ^ static_cast<std::uint8_t>(byte)) * 0x100000001B3U;
        }
    }
    return fmt::format("{:016x}", sum);
}

class Fuzzer {
public:
    explicit Fuzzer(const cli::Options& options)
        : options_(options), machine_(cli::chosen_machine(options)),
          shard_(cli::chosen_shard(options)), jobs_(cli::job_count(options)) {
        const Design design = cli::chosen_design(options, machine_);
        results_.campaign = {std::string(machine_.name),
                             options.engine.empty() ? "rtl" : options.engine, checksum(design),
                             options.seed.value_or(1), options.count.value_or(usual_count)};
        if (results_.campaign.count == 0 || results_.campaign.count > most_programs) {
            throw UsageError(fmt::format("--count takes a number from 1 to {}", most_programs));
        }
        programs_ = shard_.size_of(results_.campaign.count);
        make_circuit_ = cli::chosen_circuit(options, machine_);
        if (!options.coverage.empty() && results_.campaign.engine == "rtl") {
            covered_.emplace(design, machine_.ports, cli::build_messages(options));
        }
    }

    /// It ends at the failure that makes --failures, however the workers share the programs.
    Results run(bool& interrupted) {
        const std::uint64_t most_failures =
            std::max<std::uint64_t>(options_.failures.value_or(1), 1);
        const ProgressLine progress(!options_.quiet);
        std::uint64_t steps = 0;
        interrupted =
            !run_in_workers((programs_ + programs_in_task - 1) / programs_in_task, jobs_,
                            [&](std::size_t task) { return run_task(task, most_failures).json(); },
                            [&](std::size_t /*task*/, const std::string& text) {
                                const Results more = Results::parse(text);
                                results_.merge(more);
                                steps += more.total_steps();
                                progress.show(fmt::format("{} of {} programs, {} steps",
                                                          results_.steps.size(), programs_, steps));
                                return results_.failures.size() < most_failures;
                            });
        if (!interrupted && !results_.failures.empty()) {
            progress.show("shrinking");
            interrupted = !shrink_failures();
        }
        return results_;
    }

private:
    static constexpr std::uint64_t programs_in_task = 16;

    Trial trial(std::uint64_t program) const {
        return make_trial(machine_, results_.campaign.seed, program);
    }

    /// Only in a worker.
    Bench& bench(const CircuitMaker& make_circuit) {
        if (!bench_) {
            bench_.emplace(machine_, process_model(machine_), make_circuit);
        }
        return *bench_;
    }

    Results run_task(std::uint64_t task, std::uint64_t most_failures) {
        Results results{results_.campaign};
        if (!coverage_) {
            coverage_ = randomizer_of(machine_).make_coverage(); // finding the bins takes a while
        }
        const std::uint64_t end = std::min((task + 1) * programs_in_task, programs_);
        for (std::uint64_t i = task * programs_in_task;
             i < end && results.failures.size() < most_failures; ++i) {
            const std::uint64_t program = shard_.item(i) + 1;
            const Trial made = trial(program);
            if (options_.keep) {
                keep(program, made);
            }
            const Verdict verdict = bench(covered_ ? covered_->circuit() : make_circuit_)
                                        .check(Runnable::of(machine_, made), coverage_.get());
            results.steps[program] = verdict.steps;
            if (verdict.stop == Stop::mismatch) {
                results.failures[program].cause = verdict.cause;
            }
        }
        Bins& bins = coverage_->bins;
        for (std::size_t bin = 0; bin < bins.names.size(); ++bin) {
            results.functional[bins.names[bin]] += std::exchange(bins.hits[bin], 0);
        }
        if (covered_) {
            covered_->collect(results.lines, results.toggles);
        }
        return results;
    }

    std::string stem(std::uint64_t program) const {
        return fmt::format("{}-{}-{}", machine_.name, results_.campaign.seed, program);
    }

    void keep(std::uint64_t program, const Trial& made) const {
        SavedTrial(options_, machine_, stem(program) + "-whole", made, true).write();
    }

    bool shrink_failures() {
        std::vector<std::uint64_t> programs;
        for (const auto& [program, failure] : results_.failures) {
            programs.push_back(program);
        }
        return run_in_workers(
            programs.size(), jobs_,
            [&](std::size_t i) {
                const std::uint64_t program = programs[i];
                return Results{.failures = {{program, investigate(options_, bench(make_circuit_),
                                                                  stem(program), trial(program))}}}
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
    std::uint64_t programs_ = 0; ///< In this shard.
    CircuitMaker make_circuit_;
    std::optional<CoveredRtl> covered_;
    std::optional<Bench> bench_;
    std::unique_ptr<CoverageModel> coverage_;
    Results results_;
};

/// A shard that is missing must not pass for one that found nothing.
Results merge_files(const cli::Options& options) {
    std::optional<Results> all;
    for (const std::string& file : options.programs) {
        const std::string text = read_file(file);
        try {
            Results more = Results::parse(text);
            if (more.campaign.machine != cli::chosen_machine(options).name) {
                throw Error("these are results for " + in_quotes(more.campaign.machine));
            }
            if (!all) {
                all = Results{more.campaign};
            }
            all->merge(more);
        } catch (const UsageError&) {
            throw;
        } catch (const Error& error) {
            throw Error(fmt::format("cannot merge {}: {}", file, error.what()));
        }
    }
    std::uint64_t missing = 1;
    while (all->steps.contains(missing)) {
        ++missing;
    }
    if (missing <= all->campaign.count && all->failures.empty()) {
        throw Error(fmt::format("these files have {} of the campaign's {}; the first that is "
                                "missing is number {}",
                                all->steps.size(), counted(all->campaign.count, "program"),
                                missing));
    }
    return *all;
}

cli::ExitStatus fuzz_and_report(const cli::Options& options, OutputFiles& outputs) {
    cli::protect_own_rtl(options, outputs);
    using Writer = std::string (*)(const Results&);
    const std::vector<std::pair<OutputFile*, Writer>> files{
        {outputs.open_if_named(options.junit), junit},
        {outputs.open_if_named(options.coverage), coverage_report},
        {outputs.open_if_named(options.json), [](const Results& all) { return all.json(); }}};

    bool interrupted = false;
    const Results results =
        options.programs.empty() ? Fuzzer(options).run(interrupted) : merge_files(options);
    for (const auto& [program, failure] : results.failures) {
        write_standard_error(failure.report.empty() ? fmt::format("program {}: {}\n", program,
                                                                  printable(failure.cause))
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
                              : "nothing was checked, since this shard has no programs");
    } else if (!options.quiet) {
        write_standard_error(summary(results));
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

} // namespace

cli::ExitStatus fuzz_command(const cli::Options& options) {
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
