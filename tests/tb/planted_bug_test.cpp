// The real command, on the real RTL with one line changed.

#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"

#include <nlohmann/json.hpp>

using namespace oddcore::test;
using Catch::Contains;

namespace {

// Steps: INPD 1, MOV 2, the loop 3 to 122, MOV 123, OUTD 124, XOR 125, SHR 126, HALT 127.
const char* const program = ".CODE\n"
                            "        INPD A\n"
                            "        MOV C, 40\n"
                            "@wait:  DEC C\n"
                            "        CMP C, 0\n"
                            "        JG @wait\n"
                            "        MOV B, 6\n"
                            "        OUTD A\n"
                            "        XOR A, B\n"
                            "        SHR A, 1\n"
                            "        HALT\n";

} // namespace

TEST_CASE("km: with XOR turned into OR, cosim names the step, the line and the field") {
    const Sandbox box;
    box.write("it's here.kas", program);
    CHECK(box.run("echo 12 | oddcore cosim \"it's here.kas\"").status == 0);

    box.plant_bug("km_alu.v", "a_i ^ b_i", "a_i | b_i");
    const Finished run =
        box.run("echo 12 | oddcore cosim --rtl rtl \"it's here.kas\" --json r.json");
    CHECK(run.status == 4);
    CHECK(run.out == "12\n");
    CHECK_THAT(run.err,
               Contains("it's here.kas:9:9: error: mismatch at step 125 (XOR A, B, at 0x1d)"));
    CHECK_THAT(run.err, Contains("  rd_value  0x0000000a  0x0000000e\n")); // 12 ^ 6 and 12 | 6
    CHECK_THAT(run.err, Contains("\n  93 ") && !Contains("\n  92 "));
    const nlohmann::json json = box.read_json("r.json");
    CHECK(json["stop"] == "mismatch");
    CHECK(json["steps"] == 124);
    CHECK(json["state"]["a"] == 14);
    const nlohmann::json& mismatch = json["mismatch"];
    CHECK(mismatch["step"] == 125);
    CHECK(mismatch["source"] == "it's here.kas:9");
    CHECK(mismatch["fields"].dump() ==
          R"([{"field":"rd_value","model":"0x0000000a","rtl":"0x0000000e"}])");
    CHECK(mismatch["history"].size() == 32);

    // The command works as printed, although the input came through a pipe.
    const std::string command = mismatch["reproduce"];
    CHECK_THAT(run.err, Contains("Reproduce: " + command + "\n"));
    const Finished again = box.run(command);
    CHECK(again.status == 4);
    CHECK_THAT(again.err, Contains("mismatch at step 125"));

    // The waveform starts well after reset, and spans the mismatch with its wrong value.
    CHECK(mismatch["wave"] == "it's here.mismatch.fst");
    const std::string wave = box.run("fst2vcd *.fst").out;
    CHECK_THAT(wave, Contains("retire_rd_value_o") && Contains("km_core") && !Contains("\n#100\n"));
    CHECK_THAT(wave,
               Contains("\n#" + std::to_string(mismatch["clock"].get<int>() * 10 + 50) + "\n"));
    CHECK_THAT(wave, Contains("b00000000000000000000000000001110 "));
}

TEST_CASE("km: the waveform of a mismatch goes where it is asked to, and the report survives if it "
          "cannot") {
    const Sandbox box;
    box.write("p.kas", program);
    box.plant_bug("km_alu.v", "a_i ^ b_i", "a_i | b_i");
    const std::string command = "oddcore cosim p.kas --rtl rtl --set console.input=12 ";
    CHECK(box.run(command + "--mismatch-wave near.fst").status == 4);
    CHECK(box.run(command + "--wave all.fst").status == 4);
    CHECK(box.run("ls").out == "all.fst\nnear.fst\np.kas\nrtl\n");
    CHECK_THAT(box.run("fst2vcd all.fst").out, Contains("\n#100\n"));

    const Finished lost = box.run(command + "--mismatch-wave absent/near.fst");
    CHECK(lost.status == 4);
    CHECK_THAT(lost.err,
               Contains("warning: cannot create absent/near.fst") && Contains("step 125"));
    const Finished no_scratch = box.run("TMPDIR=absent " + command);
    CHECK(no_scratch.status == 4);
    CHECK_THAT(no_scratch.err, Contains("warning: cannot create a folder") && Contains("step 125"));
}

TEST_CASE("km: RTL that hangs is a mismatch at the step that it never finishes") {
    const Sandbox box;
    box.write("p.kas", program);
    box.plant_bug("km_serial.v", "step_q == b_i[4:0]", "step_q == b_i[4:0] && !shr_i");
    const std::string command = GENERATE("cosim", "run --engine rtl");
    const Finished run = box.run("echo 12 | oddcore " + command + " p.kas --rtl rtl --json r.json");
    CHECK(run.status == 4);
    CHECK_THAT(run.err, Contains("mismatch at step 126") && Contains("the RTL hangs"));
    CHECK(box.read_json("r.json")["steps"] == 125);
    if (command == "cosim") {
        CHECK_THAT(run.err, Contains("p.kas:10:9: error: mismatch at step 126 (SHR A, 1"));
        CHECK(box.run("fst2vcd p.mismatch.fst").status == 0);
    }
}

TEST_CASE("km: a write that the retire port does not show is traced to the step that made it") {
    const Sandbox box;
    box.write("p.kas", ".CODE\nNOP\nMOV B, 6\n@wait: INC C\nCMP C, 100\nJL @wait\nOUTD D\n");
    box.plant_bug("km_registers.v", "write_code_i == D) d_q",
                  "(write_code_i == D || write_code_i == B)) d_q");
    const Finished run = box.run("oddcore cosim p.kas --rtl rtl --json r.json");
    CHECK(run.status == 4);
    CHECK_THAT(run.err, Contains("p.kas:3:1: error: mismatch at step 2 (MOV B, 6"));
    CHECK(box.read_json("r.json")["mismatch"]["fields"].dump() ==
          R"([{"field":"state.d","model":"0","rtl":"6"}])");
}
