#include "oddcore/tools/drum/common.hpp"

#include "oddcore/machines/registry.hpp"
#include "oddcore/tools/cli/console_host.hpp"

#include <fmt/format.h>

namespace oddcore::drum {

Workload read_workload(const cli::Options& options, FileRole role, OutputFiles& outputs) {
    const Machine& machine = cli::chosen_machine(options);
    if (machine.name != "odra") {
        throw UsageError(fmt::format("{} is a program for {}, and only the ODRA has a drum",
                                     options.file, machine.name));
    }
    Config config = cli::read_config(options, machine);
    Program program = cli::read_program(options, role, config, outputs);
    machine.attach_files(program.assembly.image, config, read_whole_file);
    for (const std::string& file : config.input_files()) {
        outputs.protect(file);
    }
    InputLog input = cli::initial_input(options, config);
    return {std::move(config), std::move(program), std::move(input),
            options.max_steps.value_or(unlimited)};
}

SweepGrid read_grid(const cli::Options& options) {
    std::optional<TextFile> file;
    if (!options.grid.empty()) {
        file = cli::read_yaml(options, options.grid);
    }
    return SweepGrid::make(machine_named("odra").default_config(), file, options.programs,
                           options.variations);
}

std::vector<std::size_t> runs_in(const SweepGrid& grid, const cli::Shard& shard) {
    std::vector<std::size_t> runs(shard.size_of(grid.programs.size() * grid.points()));
    for (std::size_t i = 0; i < runs.size(); ++i) {
        runs[i] = shard.item(i);
    }
    return runs;
}

RunResult simulate_at_console(const Job& job, const RecordSink& sink) {
    cli::ConsoleHost host({}, true);
    host.decode_input_for(job.machine);
    return simulate(job, sink, host);
}

} // namespace oddcore::drum
