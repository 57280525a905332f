// Each core as synth_ice40 maps it, in lockstep with the model.

#include "bench.hpp"
#include "helpers/catch.hpp"

using namespace oddcore;
using namespace oddcore::test;
using Catch::Contains;

namespace {

std::string netlist_output(const std::string& arguments, const std::string& input = "") {
    const FirmwareFolder box;
    box.write("in.txt", input);
    const Finished run = box.run("oddcore cosim --engine netlist --set rtl.wait_percent=20 "
                                 "--input in.txt firmware/" +
                                 arguments);
    CHECK(run.status == 0);
    CHECK_THAT(run.err, Contains("halt: model and netlist agreed on"));
    return run.out;
}

} // namespace

TEST_CASE("board: KM's netlist agrees with the model", "[slow]") {
    CHECK(netlist_output("km/mirror.kas", "Level\n") ==
          "Text: LEVEL\nlength: 5\nA palindrome!\nText: Bye.\n");
}

TEST_CASE("board: the ODRA's netlist agrees with the model", "[slow]") {
    CHECK(netlist_output("odra/sqrt.asm --set drum.interleave=7", "2 0\n") == "1.414214\n");
}

TEST_CASE("board: the attoWPU's netlist agrees with the model, with its FPU and timers", "[slow]") {
    for (const char* unit : {"fpu", "timers", "registers"}) {
        CHECK(netlist_output(std::string("attowpu/test_") + unit + ".att") ==
              "All checks passed\n");
    }
}

TEST_CASE("board: the letter CPU's netlist agrees with the model, and runs alone and fuzzed",
          "[slow][smoke]") {
    CHECK(netlist_output("letters/alphabet.let") == "ABCDEFGHIJKLMNOPQRSTUVWXYZ\n");
    const FirmwareFolder box;
    CHECK(box.run("oddcore run firmware/letters/alphabet.let --engine netlist --wave w.fst").out ==
          "ABCDEFGHIJKLMNOPQRSTUVWXYZ\n");
    CHECK_THAT(box.run("fst2vcd w.fst").out, Contains("retire_valid_o"));
    CHECK(box.run("oddcore fuzz letters --engine netlist --count 20 --jobs 1").status == 0);
}

TEST_CASE("board: the netlist engine finds a bug that only synthesis sees", "[slow]") {
    const FirmwareFolder box;
    box.plant_bug("letters_core.v", "assign tx_data_o   = left;",
                  "`ifdef SYNTHESIS\nassign tx_data_o = left ^ 5'd1;\n`else\nassign tx_data_o = "
                  "left;\n`endif");
    const Finished run =
        box.run("oddcore cosim firmware/letters/alphabet.let --rtl rtl --engine netlist");
    CHECK(run.status == 4);
    CHECK_THAT(run.err, Contains("mismatch at step") && Contains("--engine netlist"));
}
