#include "../helpers/sandbox.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/tb/machine.hpp"

#include <catch2/catch.hpp>
#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <yaml-cpp/yaml.h>

using namespace oddcore;
using namespace oddcore::test;
namespace fs = std::filesystem;

namespace {

/// Every source directly inside a machine's firmware folder.
std::vector<fs::path> firmware_programs() {
    std::vector<fs::path> programs;
    for (const Machine& machine : machines()) {
        for (const auto& entry : fs::directory_iterator(project_file("firmware") / machine.name)) {
            if (entry.is_regular_file() && entry.path().extension() != ".yaml") {
                programs.push_back(entry.path());
            }
        }
    }
    return programs;
}

void check_run(const std::string& command, const fs::path& program, const YAML::Node& expected) {
    INFO(program << ": " << expected["name"]);
    const Sandbox box;
    box.write("input", expected["input"].as<std::string>(""));
    const Finished run = box.run(
        fmt::format("oddcore {} {} --json r.json < input", command, shell_word(program.native())));
    INFO(run.err);
    CHECK(run.out == expected["output"].as<std::string>());
    CHECK(run.status == (expected["fault"] ? 3 : 0));
    if (expected["fault"]) {
        CHECK(box.read_json("r.json")["fault"]["name"] == expected["fault"].as<std::string>());
    }
}

void check_firmware(const std::string& command) {
    for (const fs::path& program : firmware_programs()) {
        const YAML::Node runs =
            YAML::LoadFile(fs::path(program).replace_extension(".yaml"))["runs"];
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

TEST_CASE("firmware: every program gives its expected results on the RTL") {
    check_firmware("run --engine rtl");
}

TEST_CASE("firmware: every program gives its expected results in lockstep") {
    check_firmware("cosim");
}

TEST_CASE("firmware: every program gives its expected results in lockstep with wait states") {
    check_firmware("cosim --set rtl.wait_percent=30 --set rtl.seed=7");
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
