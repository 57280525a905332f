#include "oddcore/drum/sweep/plot.hpp"
#include "oddcore/drum/sweep/sweep.hpp"
#include "oddcore/drum/sweep/tables.hpp"
#include "oddcore/support/interrupts.hpp"
#include "oddcore/support/read_file.hpp"
#include "oddcore/support/workers.hpp"
#include "oddcore/tools/cli/console_input.hpp"
#include "oddcore/tools/drum/commands.hpp"
#include "oddcore/tools/drum/common.hpp"

#include <fmt/format.h>

namespace oddcore::drum {
namespace {

/// The results in order: all of them, unless Ctrl-C came.
std::vector<Measurement>
measure_in_parallel(std::span<const std::size_t> runs, std::size_t jobs,
                    const std::function<Measurement(std::size_t)>& measure) {
    const ProgressLine progress(true);
    std::vector<Measurement> results;
    run_in_workers(
        runs.size(), jobs,
        [&](std::size_t task) {
            const Measurement figures = measure(runs[task]);
            return std::string(reinterpret_cast<const char*>(&figures), sizeof figures);
        },
        [&](std::size_t /*task*/, const std::string& bytes) {
            Measurement figures;
            std::memcpy(&figures, bytes.data(), sizeof figures);
            if (figures.stop != Stop::interrupt) {
                results.push_back(figures);
            }
            progress.show(fmt::format("{} of {} runs", results.size(), runs.size()));
            return true;
        });
    return results;
}

/// Reads the programs and the input, and shares the runs among workers.
class SweepRunner {
public:
    SweepRunner(const cli::Options& options, const SweepGrid& grid, OutputFiles& outputs)
        : options_(options), sweep_{grid, cli::assembly_options(options)} {
        for (const GridProgram& program : grid.programs) {
            cli::Options own = options;
            own.file = program.file;
            own.input.clear(); // it may be a pipe, so it is read just once, below
            sweep_.workloads.push_back(read_workload(own, FileRole::either, outputs));
            for (const auto& [key, value] : program.settings) {
                outputs.protect(names_file(key) ? value : "");
            }
        }
        for (const Axis& axis : grid.axes) {
            for (const std::string& value : axis.values) {
                outputs.protect(names_file(axis.key) ? value : "");
            }
        }
        outputs.protect(options.input);
        if (!options.input.empty()) {
            read_input(options.input == "-" ? "/dev/stdin" : options.input);
        }
    }

    /// Standard input is read only once a run has asked for it, and then all run again.
    std::vector<Measurement> measure_all(std::span<const std::size_t> runs, std::size_t jobs) {
        const auto measure_run = [this](std::size_t run) { return measure(run); };
        std::vector<Measurement> results = measure_in_parallel(runs, jobs, measure_run);
        if (std::ranges::none_of(results, &Measurement::wanted_standard_input)) {
            return results;
        }
        if (results.size() < runs.size()) {
            std::erase_if(results, std::mem_fn(&Measurement::wanted_standard_input));
            return results;
        }
        exit_at_interrupt(cli::exit_interrupt);
        read_input("/dev/stdin");
        return measure_in_parallel(runs, jobs, measure_run);
    }

private:
    InputLog decoded(const std::string& name, std::string_view bytes) const {
        return cli::ConsoleInput(sweep_.workloads.front().program.machine, name,
                                 cli::chosen_encoding(options_))
            .whole(bytes);
    }

    void read_input(const std::string& file) { input_ = decoded(file, read_file(file)); }

    bool names_file(const std::string& key) const {
        return sweep_.workloads.front().config.find(key)->kind == Setting::Kind::input_file;
    }

    Measurement measure(std::size_t run) const {
        const Config config = sweep_.config_of(run);
        const std::string& scripted = config.text(console_input_key);
        return sweep_.measure(run,
                              options_.input.empty() && !scripted.empty()
                                  ? decoded(std::string(console_input_key), scripted)
                                  : input_,
                              simulate_at_console);
    }

    const cli::Options& options_;
    Sweep sweep_;
    InputLog input_;
};

} // namespace

cli::ExitStatus sweep_command(const cli::Options& options) {
    const SweepGrid grid = read_grid(options);
    const std::vector<std::size_t> runs = runs_in(grid, cli::chosen_shard(options));
    if (runs.empty()) {
        cli::warn("nothing was measured, since this shard has no runs");
    }
    if (!options.plot.empty()) {
        require_plottable(grid);
    }
    OutputFiles outputs;
    outputs.protect(options.grid);
    SweepRunner sweep(options, grid, outputs);
    using Writer = std::string (*)(const SweepGrid&, std::span<const Measurement>);
    std::vector<std::pair<OutputFile*, Writer>> files;
    for (const auto& [path, writer] : {std::pair<std::string, Writer>{options.csv, sweep_csv},
                                       {options.json, sweep_json},
                                       {options.plot, sweep_plot}}) {
        if (!path.empty()) {
            files.emplace_back(&outputs.open(path), writer);
        }
    }

    const std::vector<Measurement> results = sweep.measure_all(runs, cli::job_count(options));
    for (const auto& [file, writer] : files) {
        file->write(writer(grid, results));
    }
    write_standard_output(sweep_table(grid, results));
    outputs.commit();
    if (results.size() < runs.size()) {
        return cli::exit_interrupt;
    }
    return std::ranges::count(results, Stop::fault, &Measurement::stop) != 0 ? cli::exit_fault
                                                                             : cli::exit_success;
}

} // namespace oddcore::drum
