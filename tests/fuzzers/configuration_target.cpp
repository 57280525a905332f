// The first byte of an input picks the machine. If it is odd, each line of the rest is the value
// of a --set, and otherwise the rest is a YAML file.

#include "oddcore/isa/attowpu/inputs.hpp"
#include "oddcore/isa/attowpu/settings.hpp"
#include "oddcore/isa/km/settings.hpp"
#include "oddcore/isa/letters/memory.hpp"
#include "oddcore/isa/odra/settings.hpp"
#include "oddcore/support/config_yaml.hpp"
#include "properties.hpp"
#include "seeds.hpp"

#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <sstream>

namespace oddcore::fuzzers {
namespace {

struct ConfiguredMachine {
    Config defaults;
    /// Works out what the machine derives from its settings. It opens no file.
    void (*use)(const Config& config);
};

const std::vector<ConfiguredMachine>& configured_machines() {
    static const std::vector<ConfiguredMachine> all{
        {{"km", km::settings()}, [](const Config& config) { km::memories(config); }},
        {{"attowpu", attowpu::settings()},
         [](const Config& config) {
             attowpu::present_units(config);
             const attowpu::InputScript script(config);
         }},
        {{"odra", odra::settings()}, [](const Config& config) { odra::asmc_parameters(config); }},
        {{"letters", letters::settings()},
         [](const Config& config) { letters::start_of(config); }}};
    return all;
}

bool same_values(const Config& left, const Config& right) {
    return std::ranges::all_of(left.settings(), [&](const Setting& setting) {
        const std::string& key = setting.key;
        return setting.kind == Setting::Kind::table
                   ? std::ranges::equal(left.rows(key), right.rows(key), same_values)
                   : left.value(key) == right.value(key) &&
                         (!setting.derived || left.was_set(key) == right.was_set(key));
    });
}

Inputs prepare_configuration() {
    std::vector<YAML::Node> firmware_configs;
    for (const std::string& text : project_files(".yaml")) {
        for (const YAML::Node& run : YAML::Load(text)["runs"]) {
            if (run["config"].IsDefined()) {
                firmware_configs.push_back(run["config"]);
            }
        }
    }
    Inputs inputs;
    for (std::size_t index = 0; index < configured_machines().size(); ++index) {
        const Config& defaults = configured_machines()[index].defaults;
        const auto as_file = static_cast<char>(2 * index);
        const auto as_assignments = static_cast<char>(2 * index + 1);
        inputs.push_back(as_file + to_yaml(defaults));
        for (const YAML::Node& config : firmware_configs) {
            inputs.push_back(as_file + YAML::Dump(config));
        }
        for (const Setting& setting : defaults.settings()) {
            inputs.push_back(as_file + setting.key + ": 7\n");
            for (const char* value : {"=7", "=\"a\\n\"", "=[{at: 1, keys: w}]"}) {
                inputs.push_back(as_assignments + setting.key + value);
            }
        }
    }
    return inputs;
}

Config applied(Config config, bool is_file, const std::string& text) {
    if (is_file) {
        apply_yaml(config, {"input.yaml", text});
        return config;
    }
    std::istringstream lines(text.substr(0, text.find('\0'))); // no argument holds a zero byte
    for (std::string line; std::getline(lines, line);) {
        apply_assignment(config, line);
    }
    return config;
}

void run_configuration(std::string_view input) {
    if (input.empty()) {
        return;
    }
    const std::uint8_t choice = as_bytes(input)[0];
    const ConfiguredMachine& machine =
        configured_machines()[choice / 2 % configured_machines().size()];
    const std::optional<Config> config = unless_refused(
        [&] { return applied(machine.defaults, choice % 2 == 0, std::string(input.substr(1))); });
    if (config) {
        machine.use(*config);
        const std::string printed = to_yaml(*config);
        require(same_values(*config, applied(machine.defaults, true, printed)),
                "a printed configuration reads back", printed);
    }
}

} // namespace

FuzzTarget configuration_target() {
    return {"configuration", 1024, prepare_configuration, run_configuration};
}

} // namespace oddcore::fuzzers
