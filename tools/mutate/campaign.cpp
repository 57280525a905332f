#include "oddcore/tools/mutate/campaign.hpp"

#include "oddcore/mutation/stall_meter.hpp"
#include "oddcore/support/workers.hpp"
#include "oddcore/tools/cli/circuits.hpp"

#include <fmt/format.h>

namespace oddcore::mutate {
namespace {

/// So many caught mutants are always offered to the prover, which a contract that no input can
/// keep would make prove anything.
constexpr std::size_t spot_checks = 3;

[[noreturn]] void refute_proof(const Outcome& outcome, const std::string& mismatch) {
    throw Error(fmt::format("mutant {} is proved equivalent, and yet caught by {}; the machine's "
                            "contract takes too much for granted",
                            outcome.mutant->identity, mismatch));
}

/// Far more than the core needs, so that a mutant which is only slower does not count as hung.
void limit_stalls(Config& config, std::uint64_t longest_stall) {
    constexpr const char* key = "rtl.stall_limit";
    config.set(key, std::to_string(std::min(config.number(key), 2000 + 16 * longest_stall)));
}

} // namespace

Campaign::Campaign(const cli::Options& options, const mutation::MutantSet& mutants,
                   std::vector<Outcome> outcomes)
    : options_(options), machine_(cli::chosen_machine(options)),
      circuit_of_(mutants.simulate(cli::chosen_core(options, machine_).ports())),
      outcomes_(std::move(outcomes)) {}

std::vector<std::size_t> Campaign::remaining() const {
    std::vector<std::size_t> indices;
    for (std::size_t i = 0; i < outcomes_.size(); ++i) {
        if (outcomes_[i].fate == Fate::surviving ||
            (options_.check_proofs && !outcomes_[i].is_caught())) {
            indices.push_back(i);
        }
    }
    return indices;
}

void Campaign::share(const std::string& stage, std::size_t tasks,
                     const std::function<std::string(std::size_t)>& work,
                     const std::function<void(std::size_t, const std::string&)>& take) {
    const ProgressLine progress(!options_.quiet);
    interrupted_ =
        interrupted_ ||
        !run_in_workers(tasks, cli::job_count(options_), work,
                        [&](std::size_t task, const std::string& result) {
                            take(task, result);
                            progress.show(fmt::format("{}: {} of {}", stage, task + 1, tasks));
                            return true;
                        });
}

/// Only in a worker.
Bench Campaign::bench(CircuitMaker make_circuit) const {
    return {machine_, process_model(machine_),
            cli::chosen_harness(options_, machine_, std::move(make_circuit))};
}

void Campaign::check_original(Stimuli& stimuli) {
    share(
        stimuli.title + ", without a mutant", stimuli.programs.size(),
        [&](std::size_t i) {
            std::uint64_t longest_stall = 0;
            const auto metered = [&](int seed) {
                return std::make_unique<mutation::StallMeter>(circuit_of_(0)(seed), longest_stall);
            };
            const Verdict verdict = bench(metered).check(stimuli.programs[i].runnable);
            if (verdict.stop == Stop::mismatch) {
                throw Error(fmt::format("without any mutant, the core fails {} at step {}: {}",
                                        stimuli.programs[i].name, verdict.steps + 1,
                                        verdict.cause));
            }
            return std::to_string(longest_stall);
        },
        [&](std::size_t i, const std::string& stall) {
            limit_stalls(stimuli.programs[i].runnable.config, std::stoull(stall));
        });
}

/// Empty if there is none.
std::string Campaign::first_mismatch(const mutation::Mutant& mutant, const Stimuli& stimuli) const {
    Bench mutated = bench(circuit_of_(mutant.number));
    for (const Stimulus& stimulus : stimuli.programs) {
        try {
            if (const Verdict verdict = mutated.check(stimulus.runnable);
                verdict.stop == Stop::mismatch) {
                return fmt::format("{}, at step {}: {}", stimulus.name, verdict.steps + 1,
                                   verdict.cause);
            }
        } catch (const std::exception& failure) {
            throw Error(fmt::format("mutant {} upsets the checker in {}: {}", mutant.identity,
                                    stimulus.name, failure.what()));
        }
    }
    return "";
}

void Campaign::simulate(Stimuli stimuli) {
    if (stimuli.programs.empty() || !is_open()) {
        return;
    }
    check_original(stimuli);
    const std::vector<std::size_t> tried = remaining();
    share(
        stimuli.title, tried.size(),
        [&](std::size_t i) { return first_mismatch(*outcomes_[tried[i]].mutant, stimuli); },
        [&](std::size_t i, const std::string& mismatch) {
            Outcome& outcome = outcomes_[tried[i]];
            if (mismatch.empty()) {
                return;
            }
            if (outcome.fate == Fate::proved) {
                refute_proof(outcome, mismatch);
            }
            outcome = {outcome.mutant, stimuli.fate, mismatch};
        });
    note_progress(stimuli.title);
}

void Campaign::prove(const mutation::Prover& prover) {
    std::vector<Outcome*> tried;
    std::size_t caught = 0;
    for (Outcome& outcome : outcomes_) {
        if (!outcome.is_caught() || options_.check_proofs || ++caught <= spot_checks) {
            tried.push_back(&outcome);
        }
    }
    share(
        "proofs", tried.size(),
        [&](std::size_t i) { return prover.obstacle(tried[i]->mutant->number).value_or(""); },
        [&](std::size_t i, const std::string& obstacle) {
            Outcome& outcome = *tried[i];
            if (!outcome.is_caught()) {
                outcome = {outcome.mutant, obstacle.empty() ? Fate::proved : Fate::surviving,
                           obstacle};
            } else if (obstacle.empty()) {
                refute_proof(outcome, outcome.evidence);
            }
        });
    note_progress("proofs");
}

void Campaign::note_progress(const std::string& stage) const {
    cli::build_messages(options_)(
        {Severity::note, fmt::format("{}: {} of {} are left", stage,
                                     std::ranges::count(outcomes_, Fate::surviving, &Outcome::fate),
                                     outcomes_.size())});
}

} // namespace oddcore::mutate
