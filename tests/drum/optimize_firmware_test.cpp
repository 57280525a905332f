// `oddcore drum optimize` on the ODRA's firmware.

#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"

#include <nlohmann/json.hpp>
#include <yaml-cpp/yaml.h>

#include <cmath>

using namespace oddcore::test;

namespace {

struct Firmware : Sandbox {
    explicit Firmware(const std::string& variant)
        : machine(" --set drum.interleave=7 --set variant=" + variant + " ") {
        std::filesystem::create_directory_symlink(project_file("firmware/odra"), path("f"));
    }

    nlohmann::json optimize(const std::string& name, const std::string& options) const {
        const Finished finished = run("oddcore drum optimize f/" + name +
                                      ".asm -o o.pt5 --json o.json" + machine + options);
        INFO(name << ": " << finished.err);
        REQUIRE(finished.status == 0);
        return read_json("o.json");
    }

    YAML::Node runs_of(const std::string& name) const {
        return YAML::LoadFile(path("f/" + name + ".yaml").string())["runs"];
    }

    std::string options_of(const YAML::Node& entry) const {
        write("in", entry["input"].as<std::string>(""));
        const YAML::Node config = entry["config"];
        return "--input in --set keys=" + (config ? config["keys"].as<std::string>("0") : "0");
    }

    /// The first run goes through cosim.
    void check_runs(const std::string& name) const {
        std::string command = "cosim";
        for (const YAML::Node& entry : runs_of(name)) {
            if (entry["config"] && entry["config"]["variant"]) {
                continue;
            }
            const Finished finished =
                run("oddcore " + command + " o.pt5" + machine + options_of(entry));
            INFO(name << ", " << entry["name"].as<std::string>() << ": " << finished.err);
            CHECK(finished.status == (entry["fault"] ? 3 : 0));
            CHECK(finished.out == entry["output"].as<std::string>());
            command = "run";
        }
    }

    std::string machine;
};

} // namespace

TEST_CASE("drum optimize: firmware that was profiled on its first run is right on all of them") {
    const std::string name =
        GENERATE("factorial", "primes", "sort", "sqrt", "matrix", "e", "collatz", "copy");
    const Firmware box("1013-umcs");
    const nlohmann::json report = box.optimize(name, box.options_of(box.runs_of(name)[0]));
    // Collatz fills the ferrite itself.
    CHECK((report["to_ferrite"] == 0) == (name == "collatz"));
    CHECK(report["speedup"] > (name == "collatz" ? 1 : 1.5));
    box.check_runs(name);
}

TEST_CASE("drum optimize: the firmware runs twice as fast on an interleaved 1003",
          "[slow][smoke]") {
    const Firmware box("1003");
    std::string text;
    for (int i = 0; i < 100; ++i) {
        text += static_cast<char>(1 + i % 26);
    }
    box.write("text.pt5", text + std::string(40, '\0'));
    box.write("words.asm", " STOP ..*\n DS [127] 5\n KONIEC 0\n");
    REQUIRE(box.run("oddcore asm words.asm && oddcore asm f/e.asm -o e.pt5").status == 0);

    const std::vector<std::pair<std::string, std::string>> programs{
        {"factorial", "<<< 14"},
        {"primes", ""},
        {"sort", "<<< '5 31 -4 15 0 -4'"},
        {"sqrt", "<<< '2 0'"},
        {"matrix", "<<< '2 1 2 3 4 5 6 -7 8'"},
        {"e", ""},
        {"collatz", ""},
        {"copy", "--reader2 text.pt5"},
        {"loader", "--reader0 words.pt5"}};
    double logarithms = 0;
    for (const auto& [name, options] : programs) {
        INFO(name);
        const nlohmann::json report = box.optimize(name, options);
        for (const char* figure : {"word_times", "without_device_waits"}) {
            CHECK(report["after"][figure] < report["before"][figure]);
            CHECK(report["after"][figure] >= report["bound"][figure]);
        }
        logarithms += std::log(report["speedup"].get<double>());
        if (name == "copy") {
            box.write("other.pt5", std::string("\0\0\3\0\1", 5) + std::string(40, '\0'));
            CHECK(box.run("oddcore cosim o.pt5 --reader2 other.pt5" + box.machine).out ==
                  box.run("oddcore run f/copy.asm --reader2 other.pt5" + box.machine).out);
        } else if (name == "loader") {
            const Finished booted =
                box.run("oddcore cosim o.pt5 --reader0 e.pt5 --set keys=2" + box.machine);
            CHECK(booted.status == 0);
            CHECK(booted.out == "2.71828 18284\n");
        } else {
            box.check_runs(name);
        }
    }
    CHECK(std::exp(logarithms / static_cast<double>(programs.size())) >= 2);
}
