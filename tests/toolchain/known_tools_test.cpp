#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/support/read_file.hpp"
#include "oddcore/toolchain/known_tools.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

using namespace oddcore;
using namespace oddcore::test;
using Catch::Contains;

namespace {

struct MockTools : Sandbox {
    MockTools() { write("p.let", "KAH VA JA VA Z"); }

    /// The script may call the real tool as "$real".
    void mock(const Tool& tool, const std::string& script) const {
        const std::string file = fmt::format("mock/{}", tool.name);
        write(file, fmt::format("#!/bin/bash\nreal='{}'\n{}\n", tool.find().string(), script));
        std::filesystem::permissions(path(file), std::filesystem::perms::owner_all);
    }

    Finished run_with_mocks(const std::string& arguments) const {
        return run("PATH=$PWD/mock:$PATH ODDCORE_CACHE=cache oddcore " + arguments);
    }
};

} // namespace

TEST_CASE("tools: versions compare by their numbers, as far as the bound goes") {
    CHECK(compare_versions("0.9", "0.23") < 0);
    CHECK(compare_versions("0.100", "0.69") > 0);
    CHECK(compare_versions("5.006", "5.006") == 0);
    CHECK(compare_versions("4.228", "5.006") < 0);
    CHECK(compare_versions("16.2.0", "16") == 0);
    CHECK(compare_versions("17.0.1", "16") > 0);
    CHECK(compare_versions("5", "5.006") < 0);
}

TEST_CASE("tools: doctor reads each tool's version, and holds it to the range") {
    const auto [name, answer, version, status] =
        GENERATE(table<std::string, std::string, std::string, std::string>({
            {"verilator", "Verilator 5.020 2024-01-01 rev (Debian 5.020-1)", "5.020", "supported"},
            {"verilator", "Verilator 4.038 2020-07-11 rev v4.036-114", "4.038", "older"},
            {"verilator", "Verilator 6.001 devel rev v6.000-12-gabc", "6.001", "newer"},
            {"yosys", "Yosys 0.9 (git sha1 1979e0b)", "0.9", "older"},
            {"yosys", "Yosys 0.48+45 (git sha1 4b3c03d, clang++ 18.1.8 -O3)", "0.48", "supported"},
            {"c++", "c++ (Ubuntu 13.3.0-6ubuntu2~24.04) 13.3.0", "13.3.0", "supported"},
            {"c++", "Debian clang version 19.1.7 (3)", "19.1.7", "supported"},
            {"c++", "Ubuntu clang version 13.0.1-2", "13.0.1", "older"},
            {"nextpnr-ice40", "nextpnr-ice40 -- Place and Route (Version nextpnr-0.6-31-g1)", "0.6",
             "supported"},
            {"openFPGALoader", "openFPGALoader v0.10.0", "0.10.0", "present"},
        }));
    const MockTools box;
    box.mock({name}, "echo '" + answer + "'");
    const Finished run = box.run("PATH=$PWD/mock \"$(command -v oddcore)\" doctor --json d.json");
    CHECK(run.status == 0);
    const nlohmann::json tool = box.read_json("d.json")["tools"][name];
    CHECK(tool["version"] == version);
    CHECK(tool["status"] == status);
    CHECK(tool["path"] == box.path("mock/" + name).string());
    CHECK_THAT(run.out, Contains(fmt::format("{:<16}{}", name, version)));
}

TEST_CASE("tools: doctor says what a missing or broken tool is for, and how to get it") {
    const MockTools box;
    box.mock(yosys_tool, "echo 'libtcl8.6.so: cannot open shared object file'; exit 127");
    const Finished run = box.run("PATH=$PWD/mock \"$(command -v oddcore)\" doctor --json d.json");
    CHECK_THAT(run.out, Contains("icepack                  MISSING\n"
                                 "    needed for  board build\n"
                                 "    to get it   apt install fpga-icestorm\n") &&
                            Contains("it says     libtcl8.6.so: cannot open"));
    const nlohmann::json tools = box.read_json("d.json")["tools"];
    CHECK(tools["yosys"]["status"] == "unreadable");
    CHECK(tools["yosys"]["version"].is_null());
    CHECK(tools["verilator"]["status"] == "missing");
}

TEST_CASE("tools: an untried Yosys gets a warning, and counts that cannot be read are an error",
          "[slow]") {
    const MockTools box;
    box.mock(yosys_tool, R"(if [[ $1 == -V ]]; then echo 'Yosys 9.0'; exit; fi
"$real" "$@" && echo '{"design": {"cells": {}}}' >../cells.json)");
    const Finished run = box.run_with_mocks("board build letters");
    CHECK(run.status == 1);
    CHECK_THAT(run.err,
               Contains("warning: yosys is version 9.0, and oddcore is known to work with Yosys") &&
                   Contains("error: cannot understand how Yosys 9.0 counts cells"));
}

TEST_CASE("tools: a library that Verilator asks for, and that is missing, is named") {
    const MockTools box;
    box.mock(make_tool, R"(exec "$real" "$@" USER_LDLIBS=-lquux)");
    box.run("oddcore rtl export letters rtl");
    const Finished run = box.run_with_mocks("cosim p.let --rtl rtl");
    CHECK(run.status == 1);
    CHECK_THAT(run.err, Contains("needs the library quux") && Contains("apt install libquux-dev"));
}

TEST_CASE("tools: the manual and environment.yml have the ranges that doctor has") {
    const std::string page = read_file(project_file("docs/install.md"));
    const std::string environment = read_file(project_file("environment.yml"));
    for (const KnownTool& known : known_tools()) {
        for (const VersionRange& range : known.ranges) {
            CHECK_THAT(page, Contains(fmt::format("| {} | {} | {} |", range.product, range.oldest,
                                                  range.newest)));
        }
        if (!known.ranges.empty() && !known.conda_package.empty()) {
            CHECK_THAT(environment, Contains(fmt::format("- {}={}\n", known.conda_package,
                                                         known.ranges.back().newest)));
        }
    }
}

TEST_CASE("tools: scripts/setup names no package of one compiler's version") {
    const Finished found = Sandbox().run("grep -Eo '[a-z+-]+-[0-9]+(-dev)?[ \"]' '" +
                                         project_file("scripts/setup").string() + "'");
    CHECK(found.out.empty());
    CHECK(found.status == 1);
}
