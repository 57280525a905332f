// `board build` and `board flash`, and profiles.

#include "bench.hpp"
#include "helpers/catch.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

using namespace oddcore;
using namespace oddcore::test;
using Catch::Contains;

namespace {

void check_bitstream(const std::string& machine, int block_rams, int sprams) {
    const Sandbox box;
    const Finished run = box.run("oddcore board build " + machine + " --json r.json");
    INFO(run.err);
    REQUIRE(run.status == 0);
    const nlohmann::json figures = box.read_json("r.json");
    CHECK(figures["block_rams"] == block_rams);
    CHECK(figures["sprams"] == sprams);
    CHECK(figures["dsps"] == 0);
    CHECK(figures["cells_available"] == 5280);
    CHECK_THAT(run.err, Contains(fmt::format("{}.bin: {} of 5280 logic cells", machine,
                                             figures["cells"].get<int>())));
    CHECK(figures["max_mhz"] >= 12.0);
    CHECK(box.run("iceunpack " + machine + ".bin | grep -x '.device 5k'").status == 0);
}

} // namespace

TEST_CASE("board: KM's bitstream builds and meets timing", "[slow]") {
    check_bitstream("km", 3, 4);
}

TEST_CASE("board: the ODRA's bitstream builds and meets timing", "[slow]") {
    check_bitstream("odra", 9, 3);
}

TEST_CASE("board: the attoWPU's bitstream builds and meets timing", "[slow]") {
    check_bitstream("attowpu", 30, 4);
}

TEST_CASE("board: the letter CPU's bitstream builds and meets timing", "[slow][smoke]") {
    check_bitstream("letters", 3, 0);
}

TEST_CASE("board: KM's core takes fewer than 2500 logic cells", "[slow]") {
    const Sandbox box;
    const Finished run = box.run(R"(set -e; oddcore rtl export km rtl
        yosys -q -p 'hierarchy -top km_core; delete -port km_core/retire_*; synth_ice40 -top km_core;
                     delete -port km_core/x:*; write_json core.json' rtl/*.v
        nextpnr-ice40 -q --up5k --package sg48 --json core.json --pack-only --report r.json)");
    INFO(run.err);
    REQUIRE(run.status == 0);
    const int cells = box.read_json("r.json")["utilization"]["ICESTORM_LC"]["used"];
    CHECK(cells > 1000); // less would mean that the core had been optimized away
    CHECK(cells < 2500);
}

TEST_CASE("board: a build that misses timing or its counts fails, and leaves the old file",
          "[slow]") {
    const auto [setting, error] = GENERATE(table<std::string, std::string>({
        {"board.clock_hz=96000000", "letters_board misses timing: it reaches"},
        {"board.block_rams=2", "synthesis made 3 of SB_RAM40_4K, but board.block_rams is 2"},
        {"board.sprams=1", "synthesis made 0 of SB_SPRAM256KA, but board.sprams is 1"},
        {"board.dsps=1", "synthesis made 0 of SB_MAC16, but board.dsps is 1"},
        {"board.pins=one.pcf", "unconstrained"},
        {"board.pins=none.pcf", "none.pcf"},
        {"board.baud=921601", "cannot run at 921601 baud"},
        {"board.baud=4000000", "a bit must last at least 4 clocks"},
    }));
    const Sandbox box;
    box.write("letters.bin", "old");
    box.write("one.pcf", "set_io clk_i 35\n");
    const Finished run = box.run("oddcore board build letters --set " + setting);
    CHECK(run.status == 1);
    CHECK_THAT(run.err, Contains(error));
    CHECK(box.read("letters.bin") == "old");
}

TEST_CASE("board: another board is a pin file and a profile", "[slow]") {
    const Sandbox box;
    box.write("stick/stick.pcf", "set_io clk_i 21\nset_io uart_rx_i 9\nset_io uart_tx_o 8\n"
                                 "set_io button_n_i 78\nset_io led_red_n_o 99\n"
                                 "set_io led_green_n_o 95\n");
    box.write("stick/letters.yaml",
              "board: {pins: stick.pcf, device: hx1k, package: tq144, block_rams: 3}\n");
    const Finished run = box.run("oddcore board build letters --board ./stick -o s.bin && "
                                 "iceunpack s.bin | grep -x '.device 1k'");
    CHECK(run.status == 0);
    CHECK_THAT(run.err, Contains("of 1280 logic cells"));
}

TEST_CASE("board: a missing tool is named with its package") {
    const auto [present, error] = GENERATE(table<std::string, std::string>({
        {"icepack nextpnr-ice40", "needs yosys, which is not on the PATH"},
        {"icepack yosys", "apt install nextpnr-ice40"},
        {"nextpnr-ice40 yosys", "apt install fpga-icestorm"},
    }));
    const Sandbox box;
    const Finished run = box.run(fmt::format(R"(mkdir bin; ln -s $(command -v {}) bin
        o=$(command -v oddcore); PATH=$PWD/bin "$o" board build km)",
                                             present));
    CHECK(run.status == 1);
    CHECK_THAT(run.err, Contains(error));
}

TEST_CASE("board: the model reads a profile, under --config and --set") {
    const Sandbox box;
    box.write("p.kas", ".CODE\nSTOR A, 70000\n");
    box.write("more.yaml", "memory: {data: 128K}\n");
    CHECK(box.run("oddcore run p.kas").status == 0);
    CHECK(box.run("oddcore run p.kas --board icebreaker").status == 3);
    CHECK(box.run("oddcore cosim p.kas --board icebreaker").status == 3);
    CHECK(box.run("oddcore run p.kas --config more.yaml --board icebreaker").status == 0);
    CHECK(box.run("oddcore asm p.kas --board icebreaker --format bin --pad -o p.bin").status == 0);
    CHECK(box.read("p.bin").size() == 32768);

    const Finished unknown = box.run("oddcore run p.kas --board icestick");
    CHECK(unknown.status == 2);
    CHECK_THAT(unknown.err, Contains("unknown board 'icestick'; the boards are: icebreaker"));
    CHECK(box.run("oddcore run p.kas --board more.yaml --json more.yaml").status == 1);
    CHECK(box.read("more.yaml") == "memory: {data: 128K}\n");
}
