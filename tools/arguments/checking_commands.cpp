#include "oddcore/tools/arguments/common.hpp"
#include "oddcore/tools/fuzz/command.hpp"

namespace oddcore::cli {
namespace {

void add_fuzz(CLI::App& app, Options& options) {
    CLI::App& command =
        add_command(app, options, "fuzz", fuzz::fuzz_command, "Run random programs in lockstep");
    add_machine(command, options);
    add_number(command, "--seed", options.seed, "Chooses the campaign; the default is 1");
    add_number(command, "--count", options.count, "Programs in the campaign; the default is 200");
    add_sharing(command, options);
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
        ->excludes("--seed", "--count", "--shard", "--engine", "--rtl", "--keep");
    command.add_flag("-q,--quiet", options.quiet, "Show no summary and no progress");
}

} // namespace

void add_checking_commands(CLI::App& app, Options& options) {
    add_fuzz(app, options);
}

} // namespace oddcore::cli
