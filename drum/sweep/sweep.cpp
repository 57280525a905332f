#include "oddcore/drum/sweep/sweep.hpp"

#include "oddcore/isa/odra/settings.hpp"

namespace oddcore::drum {
namespace {

/// Files are read again only for settings that change what they give.
Image image_for(const Workload& workload, Config config, const AssemblyOptions& options) {
    const Program& program = workload.program;
    Image image = program.image();
    if (odra::asmc_parameters(config) != odra::asmc_parameters(workload.config)) {
        image =
            Program::read(program.machine, program.path, FileRole::either, options, config).image();
        image.attachments = program.image().attachments;
    }
    for (const Setting& setting : config.settings()) {
        if (setting.kind != Setting::Kind::input_file) {
            continue;
        }
        if (config.text(setting.key) == workload.config.text(setting.key)) {
            config.set(setting.key, "");
        } else {
            image.attachments.erase(setting.key);
        }
    }
    program.machine.attach_files(image, config, read_whole_file);
    return image;
}

} // namespace

Config Sweep::config_of(std::size_t run) const {
    Config config = workloads[grid.program_of(run)].config;
    for (const auto& [key, value] : grid.programs[grid.program_of(run)].settings) {
        config.set(key, value);
    }
    for (std::size_t axis = 0; axis < grid.axes.size(); ++axis) {
        config.set(grid.axes[axis].key, grid.value(run, axis));
    }
    return config;
}

Measurement Sweep::measure(std::size_t run, InputLog input, const Simulator& simulator) const {
    const Workload& workload = workloads[grid.program_of(run)];
    const Config config = config_of(run);
    const Image image = image_for(workload, config, assembly_options);
    const bool had_input = input.ended;
    const RunResult result =
        simulator({workload.program.machine, image, config, input, workload.max_steps}, {});
    Measurement figures{run,
                        result.stop,
                        result.steps,
                        result.state["word_times"],
                        result.state["drum_wait"],
                        result.state["device_wait"],
                        result.state["seconds"]};
    figures.working_seconds =
        odra::Hardware::of(config).seconds(figures.word_times - figures.device_wait);
    figures.wanted_standard_input = !had_input && input.ended;
    return figures;
}

} // namespace oddcore::drum
