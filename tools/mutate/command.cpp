#include "oddcore/tools/mutate/command.hpp"

#include "oddcore/support/words.hpp"
#include "oddcore/toolchain/data_folder.hpp"
#include "oddcore/tools/cli/circuits.hpp"
#include "oddcore/tools/fuzz/read_limits.hpp"
#include "oddcore/tools/mutate/campaign.hpp"
#include "oddcore/tools/mutate/explanations.hpp"
#include "oddcore/tools/mutate/report.hpp"

#include <fmt/format.h>

#include <set>
#include <sstream>

#include <malloc.h>

namespace oddcore::mutate {
namespace {

std::uint64_t within(const char* option, std::uint64_t value, std::uint64_t least,
                     std::uint64_t most) {
    if (value < least || value > most) {
        throw UsageError(fmt::format("{} takes a number from {} to {}", option, least, most));
    }
    return value;
}

/// The numbers on the command line, or their defaults.
struct Plan {
    explicit Plan(const cli::Options& options)
        : count(within("--count", options.count.value_or(300), 1, 10'000)),
          seed(within("--seed", options.seed.value_or(1), 0, INT32_MAX)),
          steps(options.max_steps.value_or(options.programs.empty() ? 5000 : 1'000'000)),
          programs(within("--fuzz-count", options.fuzz_count.value_or(200), 0, 1'000'000'000)),
          proof_seconds(within("--proof-seconds", options.proof_seconds.value_or(2), 0, 100'000)),
          least_score(within("--min-score", options.min_score.value_or(0), 0, 100)),
          shard(cli::chosen_shard(options)) {
        cli::job_count(options);
    }

    std::uint64_t count;
    std::uint64_t seed;
    std::uint64_t steps;
    std::uint64_t programs;
    std::uint64_t proof_seconds;
    std::uint64_t least_score;
    cli::Shard shard;
};

/// Each item of --only is a mutant's number or identity, or a source file.
std::vector<Outcome> chosen_mutants(const mutation::MutantSet& mutants, const std::string& only,
                                    cli::Shard shard) {
    std::set<const mutation::Mutant*> named;
    std::istringstream items(only);
    for (std::string item; std::getline(items, item, ',');) {
        bool found = false;
        for (const mutation::Mutant& mutant : mutants.list()) {
            if (item == std::to_string(mutant.number) || item == mutant.identity ||
                item == mutant.place.file) {
                named.insert(&mutant);
                found = true;
            }
        }
        if (!found) {
            throw UsageError(
                fmt::format("--only: {} is not the number, identity or file of any of these {}",
                            in_quotes(item), counted(mutants.list().size(), "mutant")));
        }
    }
    std::vector<Outcome> chosen;
    for (std::uint64_t i = 0; i < shard.size_of(mutants.list().size()); ++i) {
        if (const mutation::Mutant& mutant = mutants.list()[shard.item(i)];
            only.empty() || named.contains(&mutant)) {
            chosen.push_back({&mutant});
        }
    }
    return chosen;
}

/// The project's arguments are about its own RTL.
std::filesystem::path explanations_file(const cli::Options& options, const Machine& machine) {
    if (!options.arguments.empty() || !options.rtl.empty()) {
        return options.arguments;
    }
    const std::filesystem::path file =
        data_folder("mutation") / fmt::format("{}.yaml", machine.name);
    return std::filesystem::exists(file) ? file : "";
}

void try_proofs(Campaign& campaign, const cli::Options& options, const Plan& plan,
                const mutation::MutantSet& mutants) {
    if (plan.proof_seconds == 0 || campaign.was_interrupted() ||
        !(campaign.is_open() || options.check_proofs)) {
        return;
    }
    const MessageSink tell = cli::build_messages(options);
    if (cli::chosen_binding(options, cli::chosen_machine(options)) != nullptr) {
        tell({Severity::note,
              "no proofs are tried, since they rest on the ports of oddcore's own core"});
    } else if (mutants.core().has_one_clock()) {
        campaign.prove({mutants, cli::chosen_machine(options).name, plan.proof_seconds, tell});
    } else {
        tell({Severity::warning, "no proofs are tried, since the RTL has state that changes "
                                 "otherwise than at the rising edge of clk_i"});
    }
}

/// Cheapest first. A proof costs more than a few programs, and less than running them all in vain.
void run_stages(Campaign& campaign, const cli::Options& options, const Plan& plan,
                const mutation::MutantSet& mutants) {
    constexpr std::uint64_t first_steps = 200;
    constexpr std::uint64_t programs_before_proofs = 20;
    // They are all in memory at once.
    constexpr std::uint64_t programs_in_stage = 250;
    const Machine& machine = cli::chosen_machine(options);
    const std::uint64_t programs = machine.randomizer != nullptr ? plan.programs : 0;
    const Limits limits = fuzz::read_limits(options, machine);

    campaign.simulate(firmware_runs(cli::chosen_core(options, machine),
                                    std::min(first_steps, plan.steps), Extent::first_runs));
    campaign.simulate(
        random_programs(machine, plan.seed, 1, std::min(programs_before_proofs, programs), limits));
    try_proofs(campaign, options, plan, mutants);
    for (std::uint64_t done = programs_before_proofs; done < programs && campaign.is_open();
         done += programs_in_stage) {
        campaign.simulate(random_programs(machine, plan.seed, done + 1,
                                          std::min(done + programs_in_stage, programs), limits));
    }
    if (campaign.is_open()) {
        campaign.simulate(
            firmware_runs(cli::chosen_core(options, machine), plan.steps, Extent::all_runs));
    }
}

/// Each run ends by copying whole memories. Fresh pages for them would cost more than a short run.
void keep_freed_memory() {
    constexpr int megabyte = 1 << 20;
    mallopt(M_MMAP_THRESHOLD, 32 * megabyte);
    mallopt(M_TRIM_THRESHOLD, 512 * megabyte);
}

} // namespace

cli::ExitStatus mutate_command(const cli::Options& options) {
    const Machine& machine = cli::chosen_machine(options);
    const Plan plan(options);
    const std::filesystem::path arguments = explanations_file(options, machine);
    const Explanations explanations(arguments);
    OutputFiles outputs({arguments});
    cli::protect_own_rtl(options, outputs);
    Stimuli named = named_programs(options, plan.steps, outputs);
    OutputFile* json = outputs.open_if_named(options.json);

    const mutation::MutantSet mutants(cli::chosen_design(options, machine), plan.count, plan.seed,
                                      cli::build_messages(options));
    std::vector<Outcome> chosen = chosen_mutants(mutants, options.only, plan.shard);
    if (options.show) {
        for (const Outcome& outcome : chosen) {
            write_standard_output(show(mutants, *outcome.mutant));
        }
        return cli::exit_success;
    }

    if (chosen.empty()) {
        cli::warn("nothing was checked, since this shard has no mutants");
    }
    keep_freed_memory();
    Campaign campaign(options, mutants, std::move(chosen));
    if (options.programs.empty()) {
        run_stages(campaign, options, plan, mutants);
    } else {
        campaign.simulate(std::move(named));
        try_proofs(campaign, options, plan, mutants);
    }
    Report report{
        mutants, machine.name, plan.seed, campaign.outcomes(), {}, campaign.was_interrupted()};
    report.warnings = explanations.apply(mutants, report.outcomes);
    write_standard_error(render(report.warnings, standard_error_colour()));
    if (json != nullptr) {
        json->write(report.json());
    }
    write_standard_output(report.text(!options.only.empty()));
    outputs.commit();
    return report.interrupted                                           ? cli::exit_interrupt
           : report.score(true) < static_cast<double>(plan.least_score) ? cli::exit_mismatch
                                                                        : cli::exit_success;
}

} // namespace oddcore::mutate
