#include "oddcore/drum/optimize/optimizer.hpp"
#include "oddcore/support/descriptor.hpp"
#include "oddcore/tools/cli/commands.hpp"
#include "oddcore/tools/cli/console_input.hpp"
#include "oddcore/tools/cli/report.hpp"
#include "oddcore/tools/drum/commands.hpp"
#include "oddcore/tools/drum/common.hpp"

namespace oddcore::drum {
namespace optimize {
namespace {

cli::ExitStatus optimize_program(const cli::Options& options) {
    OutputFiles outputs;
    Workload workload = read_workload(options, FileRole::source, outputs);
    std::vector<InputLog> checks;
    for (const std::string& file : options.check_inputs) {
        outputs.protect(file);
        checks.push_back(
            cli::ConsoleInput(workload.program.machine, file, cli::chosen_encoding(options))
                .whole(read_file(file)));
    }
    OutputFile& tape = outputs.open(options.output);
    OutputFile* listing = outputs.open_if_named(options.listing);
    OutputFile* json = outputs.open_if_named(options.json);

    Optimizer optimizer(workload, simulate_at_console);
    if (const RunResult& profiled = optimizer.profiled(); profiled.fault) {
        write_standard_error(
            cli::Report{workload.program, profiled}.failure(standard_error_colour()) +
            "The profile run ended in a fault, so nothing was written.\n");
        return cli::exit_status(profiled.stop);
    }
    optimizer.search(options.seed.value_or(1));
    for (std::size_t i = 0; i < checks.size(); ++i) {
        optimizer.check(checks[i], options.check_inputs[i]);
    }

    const Outcome outcome = optimizer.outcome();
    cli::save_image(workload.program.machine, optimizer.image(), tape);
    if (listing != nullptr) {
        listing->write(outcome.listing());
    }
    if (json != nullptr) {
        json->write(outcome.json());
    }
    write_standard_output(outcome.summary());
    outputs.commit();
    return cli::exit_success;
}

} // namespace
} // namespace optimize

cli::ExitStatus optimize_command(const cli::Options& options) {
    try {
        return optimize::optimize_program(options);
    } catch (const optimize::Interrupted&) {
        write_standard_error("Interrupted, so nothing was written.\n");
        return cli::exit_status(Stop::interrupt);
    }
}

} // namespace oddcore::drum
