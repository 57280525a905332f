#include "engines.hpp"

#include "helpers/catch.hpp"
#include "oddcore/lockstep/checker.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/support/config_yaml.hpp"

#include <map>

namespace oddcore::test {
namespace {

enum class Way { model, rtl, lockstep };

Outcome run_one(Way way, const Machine& machine, const Image& image, Setup setup) {
    if (way == Way::lockstep) {
        setup.settings.insert(setup.settings.begin(), "rtl.wait_percent=40");
    }
    const Config config = configured(machine, setup.settings);
    InputLog input;
    RecordingHost host(setup.input);
    const Job job{machine, image, config, input, setup.max_steps, true};
    const std::unique_ptr<RtlEngine> rtl = machine.make_rtl();
    Engine& engine = way == Way::model ? model_of(machine) : *rtl;
    Outcome outcome;
    if (way == Way::lockstep) {
        outcome.result = cosimulate(model_of(machine), *rtl, job, host);
    } else {
        engine.load(image, config, input);
        outcome.result = run(engine, job, host);
    }
    if (const std::optional<Mismatch>& mismatch = outcome.result.mismatch) {
        std::string fields;
        for (const Difference& difference : mismatch->differences) {
            fields += "\n" + difference.field + ": " + difference.model + " / " + difference.rtl;
        }
        FAIL("mismatch at step " << mismatch->step << ": " << mismatch->cause << fields);
    }
    outcome.output = std::move(host.output);
    outcome.records = std::move(host.records);
    outcome.input_consumed = engine.progress().input_position;
    for (std::size_t i = 0; i < machine.memories(config).size(); ++i) {
        outcome.memories.push_back(engine.memory(i));
    }
    return outcome;
}

} // namespace

Engine& model_of(const Machine& machine) {
    static const auto models = [] {
        std::map<std::string_view, std::unique_ptr<Engine>> all;
        for (const Machine& each : machines()) {
            all[each.name] = each.make_model();
        }
        return all;
    }();
    return *models.at(machine.name);
}

Config configured(const Machine& machine, const std::vector<std::string>& assignments) {
    Config config = machine.default_config();
    for (const std::string& assignment : assignments) {
        apply_assignment(config, assignment);
    }
    return config;
}

void RecordingHost::read_input(InputLog& log) {
    if (log.bytes.size() < input_.size()) {
        log.bytes += input_[log.bytes.size()];
    } else {
        log.ended = true;
    }
}

std::vector<std::pair<std::string, Outcome>>
run_everywhere(const Machine& machine, const Image& image, const Setup& setup) {
    return {{"model", run_one(Way::model, machine, image, setup)},
            {"RTL", run_one(Way::rtl, machine, image, setup)},
            {"lockstep", run_one(Way::lockstep, machine, image, setup)}};
}

} // namespace oddcore::test
