#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/support/read_file.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <yaml-cpp/yaml.h>

using namespace oddcore;
using namespace oddcore::test;

namespace {

std::string on_example(const std::string& command) {
    return fmt::format("oddcore {} --rtl {}", command,
                       shell_word(project_file("examples/pipelined_km").native()));
}

} // namespace

TEST_CASE("example: the pipelined core passes KM's firmware with wait states") {
    const Sandbox box;
    unsigned runs = 0;
    for (const auto& entry : std::filesystem::directory_iterator(project_file("firmware/km"))) {
        std::filesystem::path source = entry;
        if (source.extension() != ".yaml") {
            continue;
        }
        for (const YAML::Node& run : YAML::Load(read_file(entry))["runs"]) {
            if (run["config"].IsDefined()) {
                continue; // the core has no straps
            }
            box.write("in", run["input"].as<std::string>(""));
            const Finished finished = box.run(
                on_example(fmt::format("cosim {} --input in --set rtl.wait_percent=30",
                                       shell_word(source.replace_extension(".kas").native()))));
            INFO(source << ": " << finished.err);
            CHECK(finished.status == (run["fault"].IsDefined() ? 3 : 0));
            CHECK(finished.out == run["output"].Scalar());
            ++runs;
        }
    }
    CHECK(runs > 15);
}

TEST_CASE("example: the pipelined core's netlist agrees, if Yosys can read it", "[slow]") {
    const Sandbox box;
    box.write("p.kas", ".CODE\nMOV A, 6\nMUL A, 7\nPUSH A\nPOP B\nOUTD B\nHALT\n");
    const Finished run = box.run(on_example("cosim p.kas --engine netlist"));
    INFO(run.err);
    if (box.run("yosys -p 'help read_slang' | grep -q 'No such command'").status == 0) {
        CHECK(run.status == 1);
        CHECK_THAT(run.err, Catch::Contains("needs a Yosys with read_slang"));
    } else {
        CHECK(run.status == 0);
        CHECK(run.out == "42\n");
    }
}

TEST_CASE("example: the pipelined core takes at most 2.5 clocks for an instruction of the sieve") {
    const Sandbox box;
    box.run("echo 2000 | " +
            on_example("cosim --json r.json " +
                       shell_word(project_file("firmware/km/sieve.kas").native())));
    const nlohmann::json result = box.read_json("r.json");
    CHECK(result["stop"] == "halt");
    CHECK(result["clocks"].get<double>() <= 2.5 * result["steps"].get<double>());
}

TEST_CASE("example: the pipelined core passes random programs, at the sizes that -G gives it",
          "[slow][smoke]") {
    const Sandbox box;
    const Finished run = box.run(
        on_example("fuzz km --count 32 -G DATA_BYTES=1000 -G STACK_BYTES=256 --json r.json"));
    INFO(run.err);
    CHECK(run.status == 0);
    CHECK(box.read_json("r.json")["pins"]["memory.data"] == "1000");
}
