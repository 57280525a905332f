#include "oddcore/tools/arguments/common.hpp"
#include "oddcore/tools/fuzz/command.hpp"
#include "oddcore/tools/mutate/command.hpp"

namespace oddcore::cli {
namespace {

void add_fuzz(CLI::App& app, Options& options) {
    CLI::App& command =
        add_command(app, options, "fuzz", fuzz::fuzz_command, "Run random programs in lockstep");
    add_machine(command, options);
    add_number(command, "--seed", options.seed, "Chooses the campaign; the default is 1");
    add_number(command, "--count", options.count, "Programs in the campaign; the default is 200");
    add_sharing(command, options);
    command
        .add_flag("--until-covered", options.until_covered,
                  "Stop once every functional bin is hit; --count is the most, by default 10000")
        ->excludes("--shard");
    add_repeatable(command, "--only", options.only_operations, "LIST",
                   "Execute only these instructions or commands, with commas between");
    add_repeatable(command, "--exclude", options.excluded_operations, "LIST",
                   "Never execute these");
    command.add_flag("--no-faults", options.no_faults, "Let no program fault");
    command.add_flag("--list", options.list_operations,
                     "Run nothing, and show the names for --only and --exclude");
    add_settings(command, options);
    add_text(command, "--engine", options.engine, "NAME", "The default is rtl")
        ->check(CLI::IsMember({"rtl", "netlist"}));
    add_own_rtl(command, options);
    add_text(command, "-o,--output", options.output, "DIR",
             "Where failing programs go; the default is the current folder");
    command.add_flag("--keep", options.keep, "Save every program there, with its command");
    add_number(command, "--failures", options.failures, "Stop after this many; the default is 1");
    add_number(command, "--shrink-seconds", options.shrink_seconds,
               "The most to spend on each; the default is 45");
    add_text(command, "--junit", options.junit, "FILE", "Write the results as JUnit XML");
    add_text(command, "--json", options.json, "FILE", "Write them as JSON, which --merge reads");
    add_text(command, "--coverage", options.coverage, "FILE",
             "Count the RTL's lines and toggles too, and write what was missed");
    command.add_option("--merge", options.programs, "Run nothing, and join these shards' results")
        ->type_name("FILE")
        ->excludes("--seed", "--count", "--shard", "--engine", "--rtl", "--keep", "--until-covered",
                   "--only", "--exclude", "--no-faults", "--list", "--board", "--config", "--set");
    command.add_flag("-q,--quiet", options.quiet, "Show no summary and no progress");
}

void add_mutate(CLI::App& app, Options& options) {
    CLI::App& command = add_command(app, options, "mutate", mutate::mutate_command,
                                    "Plant bugs in the RTL, and count those that are caught");
    add_machine(command, options);
    add_number(command, "--count", options.count, "Mutants; the default is 300");
    add_number(command, "--seed", options.seed,
               "Chooses them and the random programs; the default is 1");
    add_sharing(command, options);
    add_text(command, "--only", options.only, "LIST",
             "Numbers, identities or source files of mutants, with commas between");
    add_number(command, "--fuzz-count", options.fuzz_count, "Random programs; the default is 200");
    add_number(command, "--max-steps", options.max_steps,
               "For each run of the firmware; the default is 5000");
    add_number(command, "--proof-seconds", options.proof_seconds,
               "For each question to the prover; the default is 2");
    command.add_flag("--check-proofs", options.check_proofs,
                     "Run the proved mutants too, and try to prove the caught ones");
    add_text(command, "--arguments", options.arguments, "FILE",
             "Why certain survivors are equivalent");
    add_number(command, "--min-score", options.min_score, "Exit with 4 below this percentage");
    add_text(command, "--json", options.json, "FILE", "Write every mutant's fate as JSON");
    command.add_flag("--show", options.show, "Run nothing, and show what each mutant changes")
        ->excludes("--json");
    add_repeatable(command, "--run", options.programs, "PROGRAM",
                   "Run this instead of the firmware and the random programs");
    add_source_options(command, options);
    add_own_rtl(command, options);
    add_text(command, "--input", options.input, "FILE", "Its console input");
    for (const char* option : {"--config", "--set", "--encoding", "--tape", "--input"}) {
        command.get_option(option)->needs("--run");
    }
    command.add_flag("-q,--quiet", options.quiet, "Show no progress");
}

} // namespace

void add_checking_commands(CLI::App& app, Options& options) {
    add_fuzz(app, options);
    add_mutate(app, options);
}

} // namespace oddcore::cli
