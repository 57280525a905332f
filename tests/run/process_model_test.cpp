#include "helpers/catch.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/run/run.hpp"

namespace oddcore::test {
namespace {

/// The state after a program of one line, on the process's model of that machine.
nlohmann::ordered_json state_after(std::string_view name, const std::string& source) {
    const Machine& machine = machine_named(name);
    const Config config = machine.default_config();
    const Image image = machine.sources.front().assemble("p", source, {}, config).image;
    InputLog input;
    Host host;
    Engine& model = process_model(machine);
    model.load(image, config, input);
    return run(model, {machine, image, config, input, 100}, host).state;
}

} // namespace

TEST_CASE("process_model: each machine has a model of its own") {
    const Engine* km = &process_model(machine_named("km"));
    CHECK(&process_model(machine_named("letters")) != km);
    CHECK(state_after("km", ".CODE\nMOV B, 42\nHALT\n")["b"] == 42);
    CHECK(state_after("letters", "KBQ Z")["b"] == "Q");
    CHECK(&process_model(machine_named("km")) == km);
}

TEST_CASE("process_model: a machine that is first asked for after a run is refused by name") {
    state_after("km", ".CODE\nHALT\n");
    CHECK_THROWS_WITH(process_model(machine_named("letters")), Catch::Contains("letters"));
}

} // namespace oddcore::test
