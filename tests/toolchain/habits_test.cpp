// What Verilog projects ordinarily do. Each build has many habits at once, since builds are slow.

#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"

using namespace oddcore::test;
using Catch::Contains;

namespace {

/// oddcore's letter CPU, with more at the end of its top.
struct HabitFolder : Sandbox {
    explicit HabitFolder(const std::string& addition) {
        write("p.let", "KAH VA JA VA Z");
        run("oddcore rtl export letters rtl; mkdir rtl/parts inc");
        replace("rtl/letters_core.v", "endmodule", addition + "\nendmodule");
    }

    Finished cosim(const std::string& options = "") const {
        return run("oddcore cosim p.let --rtl rtl " + options);
    }
};

std::size_t occurrences(std::string_view text, std::string_view word) {
    std::size_t count = 0;
    for (std::size_t at = 0; (at = text.find(word, at)) != std::string_view::npos; ++at) {
        ++count;
    }
    return count;
}

} // namespace

TEST_CASE("habits: system tasks, assertions, data files, macros and DPI do as in a simulator",
          "[slow][smoke]") {
    const HabitFolder box(
        R"(// Verilator and Icarus both run this, though it is SystemVerilog in a .v file.
`include "outside.vh"
parameter NAME = "nobody";
parameter TABLE = "absent";
import "DPI-C" function int twice(int value);
logic [2:0] ring;
always_ff @(posedge clk_i) begin
  unique case (1'b1)
    ring[0]: ring <= 2;
    ring[1]: ring <= 4;
    ring[2]: ring <= 1;
  endcase
  if (!$onehot(ring)) $fatal(1, "not one-hot");
  if (rst_i) ring <= 1;
end
logic [7:0] seen[128];
always_ff @(posedge clk_i) if (rst_i) for (int i = 0; i < 128; i++) seen[i] <= 0;
logic [7:0] words[2];
integer log, level = 0;
rom rom();
initial begin
  $dumpfile("core.vcd");
  $dumpvars(0, letters_core);
  $readmemh(TABLE, words);
  log = $fopen("steps.log", "w");
  void'($value$plusargs("level=%d", level));
  $display("<%0s %0s %0d %0d %h %0d>", NAME, `GREETING, `OUTSIDE, twice(level), words[1], $test$plusargs("no"));
end
always @(posedge clk_i) if (!rst_i && tx_valid_o) $fdisplay(log, "%0t %0d", $time, seen[tx_data_o]);
always @(posedge clk_i) if (!rst_i && stopped_o) begin $display("halted"); $finish; end
final $display("the end");)");
    box.write("inc/outside.vh", "`define OUTSIDE 5");
    box.write("rtl/parts/rom.v",
              "module rom; reg [7:0] m[0:1]; initial begin $readmemb(\"rom.dat\", m); "
              "$display(\"rom %0d\", m[1]); end endmodule");
    box.write("rtl/parts/rom.dat", "0 110");
    box.write("rtl/parts/table.txt", "00 a5");
    box.write("rtl/twice.c",
              "#include <stdio.h>\nint twice(int n) { printf(\"from C\\n\"); return 2 * n; }");
    box.write("rtl/bench.cpp", "int twice(int); int main() { this is not compiled }");
    const std::string options =
        R"(-I inc -D 'GREETING="a;b $c"' -G 'NAME=x y' -G TABLE=table.txt --plusarg level=21)";
    for (const char* seed : {"1", "2", "3", "4"}) {
        const Finished run = box.cosim(options + " --set rtl.seed=" + seed);
        INFO(run.err);
        CHECK(run.status == 0);
        CHECK(run.out == "HI\n");
        CHECK_THAT(run.err, Contains("<x y a;b $c 5 42 a5 0>") && Contains("rom 6") &&
                                Contains("from C") && Contains("the end") && Contains("--wave") &&
                                !Contains("one-hot"));
        CHECK(occurrences(run.err, "halted\n") == 1);
    }
    // Reset takes a clock, K nine, and J and V seven each. A clock rises 5 ns into its 10.
    CHECK(box.read("steps.log") == "165 0\n305 0\n");
    CHECK(box.files().count("core.vcd") == 0);

    box.write("rtl/twice.c", "int twice(int n) { return n + n + 1; }");
    CHECK_THAT(box.cosim(options).err, Contains(" 43 a5 "));
}

TEST_CASE("habits: a data file that is missing or malformed is an error, and no mismatch") {
    const HabitFolder box(R"(reg [7:0] words[0:1];
string file_name;
initial if ($value$plusargs("file=%s", file_name)) $readmemh(file_name, words);
always @(posedge clk_i) if ($test$plusargs("quit") && !rst_i && tx_valid_o) $finish;)");
    box.write("bad.hex", "0g\n");
    for (const auto& [file, text] :
         {std::pair("absent.hex", "names the file 'absent.hex', which is"),
          {"bad.hex", "$readmem file syntax error"}}) {
        const Finished run = box.cosim(std::string("--plusarg file=") + file);
        CHECK(run.status == 1);
        CHECK_THAT(run.err, Contains(text) && !Contains("mismatch"));
    }
    const Finished early = box.cosim("--plusarg quit");
    CHECK(early.status == 4);
    CHECK_THAT(early.err, Contains("it called $finish"));
}

TEST_CASE("habits: iCE40 cells, included modules, keywords as names and waits all build",
          "[slow]") {
    const HabitFolder box(R"(wire bit, logic = clk_i;
SB_LUT4 #(.LUT_INIT(16'h0001)) lut (.I0(logic), .I1(1'b0), .I2(1'b0), .I3(1'b0), .O(bit));
`ifndef SYNTHESIS
initial begin @(posedge stopped_o); #2 $display("inverted %b at %0t", bit, $time); end
`endif
always @(posedge clk_i) if (!rst_i && stopped_o) $finish;)");
    box.run("sed -i '1i `include \"letters_adder.v\"' rtl/letters_core.v");
    const Finished run = box.cosim();
    INFO(run.err);
    CHECK(run.out == "HI\n");
    CHECK_THAT(run.err, Contains("inverted 0 at 357"));
    CHECK(box.cosim("--engine netlist").out == "HI\n");
}

TEST_CASE("habits: errors in a header, and a DPI function that nothing defines, are at their lines",
          "[slow][smoke]") {
    const HabitFolder box("`include \"consts.vh\"");
    box.write("rtl/consts.vh", "localparam BROKEN = ;");
    CHECK_THAT(box.cosim().err,
               Contains("rtl/consts.vh:1:21: error: syntax error") && Contains("BROKEN = ;"));

    box.write("rtl/consts.vh",
              "import \"DPI-C\" function void note();\nalways @(posedge clk_i) note();");
    const Finished run = box.cosim();
    CHECK(run.status == 1);
    CHECK_THAT(run.err,
               Contains("rtl/consts.vh:1:30: error: no C or C++ file of the project defines note"));
}

TEST_CASE("habits: a core that never retires, and a register that reset leaves alone, are named",
          "[slow]") {
    const HabitFolder box("");
    box.run("sed -i 's/.valid_o *(retire_valid_o)/.valid_o()/' rtl/letters_core.v");
    box.replace("rtl/letters_core.v", "endmodule", "assign retire_valid_o = 0;\nendmodule");
    CHECK_THAT(box.cosim().err,
               Contains("the RTL never retires: retire_valid_o has not been high"));
    box.write("p.let", "BA");
    CHECK_THAT(box.cosim().err, Contains("the RTL never retires: retire_valid_o stayed low"));
    box.write("p.let", "F Z");

    box.run("oddcore rtl export letters rtl --force");
    box.replace("rtl/letters_comparison.v", "rst_i)", "1'b0)");
    // One seed in four powers it up as reset would have.
    CHECK_THAT(
        box.run("for s in 1 2 3 4 5 6; do oddcore cosim p.let --rtl rtl --set rtl.seed=$s; done")
            .err,
        Contains("mismatch after reset: reset leaves a register alone") &&
            Contains("state.comparison") && !Contains("at step"));
}
