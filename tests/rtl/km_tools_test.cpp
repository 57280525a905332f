// km_system, with its own RAMs and other parameters, under the other two tools that read the RTL.

#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

using namespace oddcore;
using namespace oddcore::test;

namespace {

std::string verilog_files() {
    return fmt::format("{0}/km/*.v {0}/common/sync_ram.v",
                       shell_word(project_file("rtl").native()));
}

/// Runs p.kas in the sandbox, with 1000 bytes of code, 300 of data and 40 of stack.
Finished run_under_icarus(const Sandbox& box) {
    return box.run(fmt::format(
        R"(set -e
           oddcore asm p.kas --format memh --pad --set memory.code=1000 --set memory.data=300 2>/dev/null
           iverilog -g2005 -Wall -s icarus_bench -o p.vvp {} {} \
               -Picarus_bench.{{CODE_BYTES=1000,DATA_BYTES=300,STACK_BYTES=40}} \
               -Picarus_bench.{{CODE_INIT='"p.memh"',DATA_INIT='"p.data.memh"'}}
           vvp -n p.vvp +input=in.txt +output=out.txt)",
        shell_word(project_file("tests/rtl/icarus/km_bench.v").native()), verilog_files()));
}

} // namespace

TEST_CASE("km: Icarus runs the RTL from memh files, with no unknown values") {
    const Sandbox box;
    std::filesystem::copy(project_file("firmware/km/mirror.kas"), box.path("p.kas"));
    box.write("in.txt", "Level\n");
    const Finished run = run_under_icarus(box);
    CHECK(run.err.empty());
    CHECK(run.out == "stop: halt\n");
    CHECK(box.read("out.txt") == "Text: LEVEL\nlength: 5\nA palindrome!\nText: Bye.\n");
}

TEST_CASE("km: the size parameters set where the RTL faults") {
    const auto [lines, stop, output] = GENERATE(table<std::string, std::string, std::string>({
        {"STOR A, 296\nOUTD A\nSTOR A, 297\n", "stop: fault 5\n", "0\n"},
        {"MOV SP, 32\nPUSH A\nOUTD SP\nMOV SP, 33\nPUSH A\n", "stop: fault 6\n", "36\n"},
        {"JMP 999\n", "stop: halt\n", ""},
        {"JMP 1000\n", "stop: fault 4\n", ""},
    }));
    const Sandbox box;
    box.write("p.kas", ".CODE\n" + lines);
    box.write("in.txt", "");
    CHECK(run_under_icarus(box).out == stop);
    CHECK(box.read("out.txt") == output);
}

TEST_CASE("km: Yosys maps the system to an iCE40 with no latch and with real RAMs", "[slow]") {
    const Sandbox box;
    const Finished run =
        box.run("yosys -q -p 'hierarchy -top km_system; proc; check -assert; select -assert-none "
                "t:$dlatch; "
                "synth_ice40 -spram -top km_system; tee -q -o cells.json stat -json' " +
                verilog_files());
    INFO(run.err);
    REQUIRE(run.status == 0);
    CHECK(run.err.empty());
    const nlohmann::json cells = box.read_json("cells.json")["design"]["num_cells_by_type"];
    CHECK(cells["SB_SPRAM256KA"] >= 2);
    CHECK(cells["SB_LUT4"] > 1000); // less would mean that the core had been optimized away
    CHECK(cells["SB_LUT4"] < 2500);
}
