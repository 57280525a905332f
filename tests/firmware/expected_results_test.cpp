#include "helpers/catch.hpp"
#include "helpers/engines/firmware.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/run/machine.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <yaml-cpp/yaml.h>

using namespace oddcore;
using namespace oddcore::test;
namespace fs = std::filesystem;

namespace {

/// Compares as text, so that YAML's untyped scalars match JSON's numbers and strings alike.
void check_state(const YAML::Node& expected, const nlohmann::json& actual) {
    if (expected.IsScalar()) {
        CHECK((actual.is_string() ? actual.get<std::string>() : actual.dump()) ==
              (actual.is_number_unsigned() ? std::to_string(expected.as<std::uint64_t>())
                                           : expected.Scalar()));
    }
    for (std::size_t i = 0; expected.IsSequence() && i < expected.size(); ++i) {
        check_state(expected[i], actual.at(i));
    }
    for (auto entry = expected.begin(); expected.IsMap() && entry != expected.end(); ++entry) {
        INFO(entry->first);
        check_state(entry->second, actual.at(entry->first.Scalar()));
    }
}

void check_run(const std::string& command, const fs::path& program, const YAML::Node& expected) {
    INFO(program << ": " << expected["name"]);
    const Sandbox box;
    box.write("input", expected["input"].as<std::string>(""));
    box.write("config.yaml", expected["config"] ? YAML::Dump(expected["config"]) : "");
    const Finished run = box.run(
        fmt::format("oddcore {} {} --config config.yaml --json r.json {} < input", command,
                    shell_word(program.native()),
                    expected["max_steps"] ? "--max-steps " + expected["max_steps"].Scalar() : ""));
    INFO(run.err);
    CHECK(run.out == expected["output"].as<std::string>());
    REQUIRE(run.status == (expected["fault"] ? 3 : 0));
    const nlohmann::json result = box.read_json("r.json");
    CHECK(result["stop"] ==
          (expected["fault"] ? "fault" : expected["stop"].as<std::string>("halt")));
    if (expected["fault"]) {
        CHECK(result["fault"]["name"] == expected["fault"].as<std::string>());
    }
    if (expected["state"]) {
        check_state(expected["state"], result["state"]);
    }
}

/// The options for every combination of the keys' values.
std::vector<std::string> combinations(const YAML::Node& values_by_key) {
    std::vector<std::string> all{""};
    for (const auto& entry : values_by_key) {
        for (const std::string& start : std::exchange(all, {})) {
            for (const YAML::Node& value : entry.second) {
                all.push_back(
                    fmt::format("{} --set {}={}", start, entry.first.Scalar(), value.Scalar()));
            }
        }
    }
    return all;
}

void check_firmware(const std::string& command) {
    for (const fs::path& program : firmware_programs()) {
        const YAML::Node runs = expectations(program)["runs"];
        REQUIRE(runs.size() > 0);
        for (const YAML::Node& run : runs) {
            check_run(command, program, run);
        }
    }
}

} // namespace

TEST_CASE("firmware: every program gives its expected results on the model") {
    check_firmware("run --engine model");
}

TEST_CASE("firmware: every program gives its expected results on the RTL", "[slow][smoke]") {
    check_firmware("run --engine rtl");
}

TEST_CASE("firmware: every program gives its expected results in lockstep") {
    check_firmware("cosim");
}

TEST_CASE("firmware: every program gives its expected results in lockstep with wait states",
          "[slow][smoke]") {
    check_firmware("cosim --set rtl.wait_percent=30 --set rtl.seed=7");
}

TEST_CASE("firmware: a program's first run passes lockstep on each machine that it suits") {
    for (const fs::path& program : firmware_programs()) {
        if (const YAML::Node file = expectations(program); file["each"]) {
            for (const std::string& options : combinations(file["each"])) {
                INFO(options);
                check_run("cosim" + options, program, file["runs"][0]);
            }
        }
    }
}

TEST_CASE("firmware: every program disassembles to a source of the same bytes") {
    const Sandbox box;
    for (const fs::path& program : firmware_programs()) {
        INFO(program);
        CHECK(box.run(fmt::format(
                          "m='--machine {}'; oddcore asm {} -o first &&"
                          "oddcore disasm $m first > again && oddcore asm $m again -o second &&"
                          "cmp first second",
                          program.parent_path().filename().native(), shell_word(program.native())))
                  .status == 0);
    }
}
