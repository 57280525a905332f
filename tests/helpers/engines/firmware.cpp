#include "firmware.hpp"

#include "helpers/sandbox.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/support/config_yaml.hpp"

#include <algorithm>

namespace oddcore::test {

std::vector<std::filesystem::path> firmware_programs(const Machine& machine) {
    std::vector<std::filesystem::path> programs;
    for (const auto& entry :
         std::filesystem::directory_iterator(project_file("firmware") / machine.name)) {
        if (entry.path().extension() == machine.sources.front().extension) {
            programs.push_back(entry.path());
        }
    }
    std::ranges::sort(programs);
    return programs;
}

std::vector<std::filesystem::path> firmware_programs() {
    std::vector<std::filesystem::path> programs;
    for (const Machine& machine : machines()) {
        std::ranges::move(firmware_programs(machine), std::back_inserter(programs));
    }
    return programs;
}

YAML::Node expectations(const std::filesystem::path& program) {
    return YAML::LoadFile(std::filesystem::path(program).replace_extension(".yaml"));
}

std::vector<Runnable> firmware_runs(const Machine& machine) {
    std::vector<Runnable> runs;
    for (const std::filesystem::path& path : firmware_programs(machine)) {
        const YAML::Node file = expectations(path);
        for (const YAML::Node& run : file["runs"]) {
            Config config = machine.default_config();
            apply_yaml(config, {"config", run["config"] ? YAML::Dump(run["config"]) : ""});
            Program program = Program::read(machine, path, FileRole::source, {}, config);
            if (machine.attach_files != nullptr) {
                machine.attach_files(program.assembly.image, config, read_whole_file);
            }
            runs.push_back({std::move(config), std::move(program), run["input"].as<std::string>(""),
                            run["max_steps"].as<std::uint64_t>(unlimited)});
        }
    }
    return runs;
}

} // namespace oddcore::test
