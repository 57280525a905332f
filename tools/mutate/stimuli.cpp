#include "oddcore/tools/mutate/stimuli.hpp"

#include "oddcore/lockstep/bound/user_core.hpp"
#include "oddcore/random/trials.hpp"
#include "oddcore/support/config_yaml.hpp"
#include "oddcore/support/workers.hpp"
#include "oddcore/toolchain/data_folder.hpp"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include <set>

namespace oddcore::mutate {
namespace {

Runnable read_runnable(const cli::Options& options, Config config, std::uint64_t most_steps,
                       OutputFiles& outputs) {
    std::optional<BackedMemory> never_written;
    Program program = cli::read_runnable_program(options, config, outputs, never_written);
    std::string input = cli::initial_input(options, config).bytes;
    return {std::move(config), std::move(program), std::move(input), most_steps};
}

Runnable read_firmware_run(const UserCore& core, const std::filesystem::path& source,
                           const YAML::Node& run, std::uint64_t most_steps) {
    const Machine& machine = core.machine;
    Config config = machine.default_config();
    core.fixed.apply_to(config);
    if (run["config"].IsDefined()) {
        apply_yaml(config, {with_extension(machine, source, ".yaml"), YAML::Dump(run["config"])});
    }
    OutputFiles none;
    Runnable runnable =
        read_runnable({.file = source, .machine = std::string(machine.name)}, std::move(config),
                      std::min(most_steps, run["max_steps"].as<std::uint64_t>(most_steps)), none);
    runnable.input = run["input"].as<std::string>(runnable.input);
    return runnable;
}

/// Empty for a run that needs other settings than the core has.
std::optional<Runnable> firmware_run_for(const UserCore& core, const std::filesystem::path& source,
                                         const YAML::Node& run, std::uint64_t most_steps) {
    try {
        Runnable runnable = read_firmware_run(core, source, run, most_steps);
        core.fixed.require_in(runnable.config);
        if (core.binding) {
            core.binding->require_straps(runnable.program.image(), runnable.config);
        }
        return runnable;
    } catch (const Error&) {
        if (core.fixed.reasons.empty()) {
            throw;
        }
        return std::nullopt;
    }
}

} // namespace

Stimuli firmware_runs(const UserCore& core, std::uint64_t most_steps, Extent extent) {
    const Machine& machine = core.machine;
    const std::set<std::filesystem::path> files(
        std::filesystem::directory_iterator(data_folder("firmware") / machine.name), {});
    Stimuli stimuli{fmt::format("firmware, up to {} steps", most_steps), Fate::caught_by_firmware};
    for (const std::filesystem::path& source : files) {
        if (source.extension() != machine.sources.front().extension || most_steps == 0) {
            continue;
        }
        const std::filesystem::path list = with_extension(machine, source, ".yaml");
        try {
            for (const YAML::Node& run : YAML::Load(read_file(list))["runs"]) {
                std::optional<Runnable> runnable = firmware_run_for(core, source, run, most_steps);
                if (!runnable) {
                    continue;
                }
                stimuli.programs.push_back(
                    {fmt::format("{} ({})", source.filename().string(), run["name"].Scalar()),
                     std::move(*runnable)});
                Config& config = stimuli.programs.back().runnable.config;
                config.set("rtl.seed", std::to_string(stimuli.programs.size()));
                if (extent == Extent::first_runs) {
                    config.set("rtl.wait_percent", "30");
                    break;
                }
            }
        } catch (const YAML::Exception& failure) {
            throw Error(fmt::format("{}: {}", list.string(), failure.what()));
        }
    }
    return stimuli;
}

Stimuli random_programs(const Machine& machine, std::uint64_t seed, std::uint64_t first,
                        std::uint64_t last, const Limits& limits) {
    Stimuli stimuli{fmt::format("random programs {} to {}", first, last), Fate::caught_by_fuzzer};
    const auto add = [&](std::uint64_t index, const Draw& draw) {
        stimuli.programs.push_back(
            {fmt::format("random program {}", index),
             Runnable::of(machine, make_trial(machine, seed, index, limits, draw))});
    };
    if (!limits.narrows()) {
        for (std::uint64_t index = first; index <= last; ++index) {
            add(index, {});
        }
        return stimuli;
    }
    // This process must not start a SystemC kernel, since it has more workers to fork.
    run_in_workers(
        last + 1 - first, 1,
        [&](std::size_t i) {
            const Draw draw = find_draw(machine, process_model(machine), seed, first + i, limits);
            return fmt::format("{} {}", draw.attempt, draw.max_steps);
        },
        [&](std::size_t i, const std::string& text) {
            add(first + i, {std::stoull(text), std::stoull(text.substr(text.find(' ')))});
            return true;
        });
    return stimuli;
}

Stimuli named_programs(const cli::Options& options, std::uint64_t most_steps,
                       OutputFiles& outputs) {
    Stimuli stimuli{"your programs", Fate::caught_by_firmware};
    for (const std::string& file : options.programs) {
        cli::Options one = options;
        one.file = file;
        stimuli.programs.push_back(
            {file, read_runnable(one, cli::read_config(options, cli::chosen_machine(options)),
                                 most_steps, outputs)});
    }
    return stimuli;
}

} // namespace oddcore::mutate
