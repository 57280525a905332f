#include "guest.hpp"
#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/assemblers/kmas/assembler.hpp"
#include "oddcore/isa/km/kmx.hpp"
#include "oddcore/support/read_file.hpp"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

using namespace oddcore;
using namespace oddcore::test;

namespace {

struct KmProgram {
    std::string name;
    Image image;
    YAML::Node runs;
};

std::vector<KmProgram> km_firmware() {
    std::vector<KmProgram> programs;
    for (const auto& entry : std::filesystem::directory_iterator(project_file("firmware/km"))) {
        if (std::filesystem::path file = entry.path(); file.extension() == ".kas") {
            const std::string name = file.filename();
            const Assembly assembly = kmas::assemble({name, read_file(file)});
            REQUIRE_FALSE(assembly.failed());
            programs.push_back(
                {name, assembly.image, YAML::LoadFile(file.replace_extension(".yaml"))["runs"]});
        }
    }
    return programs;
}

Guest check_listed_run(const KmProgram& program, const YAML::Node& expected, bool lockstep) {
    INFO(program.name << ": " << expected["name"]);
    const auto input = expected["input"].as<std::string>("");
    Guest guest = run_guest(km::write_kmx(program.image), {console_with(input), {}, lockstep});
    CHECK(guest.output(input.size()) == expected["output"].as<std::string>());
    CHECK(guest.status() == expected["fault"].as<std::string>("halt"));
    return guest;
}

} // namespace

TEST_CASE("km in attocode: KM's firmware gives its results, in the documented attocycles") {
    for (const KmProgram& program : km_firmware()) {
        std::uint64_t instructions = 0;
        std::uint64_t attocycles = 0;
        for (const YAML::Node& expected : program.runs) {
            const auto input = expected["input"].as<std::string>("");
            const Guest guest = check_listed_run(program, expected, false);
            const Outcome reference = run_reference(program.image, input, unlimited);
            check_agreement(guest, reference, input.size());
            instructions += reference.result.steps;
            attocycles += guest.attocycles;
        }
        const std::string row =
            fmt::format("| `{}` | {} | {} | {} |", program.name, instructions, attocycles,
                        (attocycles + instructions / 2) / instructions);
        INFO(row);
        CHECK(documentation().find(row) != std::string::npos);
    }
}

TEST_CASE("km in attocode: the shorter runs of KM's firmware pass lockstep with the attoWPU's RTL",
          "[slow][smoke]") {
    std::set<std::string> covered;
    for (const KmProgram& program : km_firmware()) {
        for (const YAML::Node& expected : program.runs) {
            // The sieve's large data is slow to load, so only its shortest run is taken.
            const std::uint64_t most_steps = program.name == "sieve.kas" ? 20 : 1000;
            if (run_reference(program.image, expected["input"].as<std::string>(""), most_steps)
                    .result.stop != Stop::step_limit) {
                check_listed_run(program, expected, true);
                covered.insert(program.name);
            }
        }
    }
    for (const char* name : {"bubble_sort.kas", "hanoi.kas", "mirror.kas", "sieve.kas"}) {
        CHECK(covered.contains(name));
    }
}
