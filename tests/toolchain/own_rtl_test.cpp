#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/run/machine.hpp"
#include "oddcore/support/read_file.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

using namespace oddcore;
using namespace oddcore::test;
using Catch::Contains;

namespace {

struct LettersFolder : Sandbox {
    LettersFolder() {
        write("p.let", "KAH VA JA VA Z");
        run("oddcore rtl export letters 'my rtl'");
    }

    Finished cosim() const { return run("oddcore cosim p.let --rtl 'my rtl'"); }
};

} // namespace

TEST_CASE("own RTL: a core of other make and timing passes, since it retires the same steps") {
    const Sandbox box;
    const std::string rtl =
        " --rtl " + shell_word(project_file("tests/toolchain/hasty_letters").native());
    box.write("p.let", "KAC VA JA HAF MD Z");
    const Finished run = box.run("oddcore cosim p.let --json theirs.json" + rtl);
    INFO(run.err);
    CHECK(run.status == 0);
    CHECK(run.out == "CDE\n");
    CHECK(box.run("oddcore run p.let --engine rtl" + rtl).out == "CDE\n");
    CHECK(box.run("oddcore fuzz letters --count 100" + rtl).status == 0);

    box.run("oddcore cosim p.let --json ours.json");
    CHECK(box.read_json("theirs.json")["clocks"] > box.read_json("ours.json")["clocks"]);
}

TEST_CASE("own RTL: a build is found again by its contents, and then needs no tool",
          "[slow][smoke]") {
    const LettersFolder box;
    const std::string command = "ODDCORE_CACHE=cache \"$(command -v oddcore)\" cosim p.let --rtl ";
    const Finished first = box.run("export TMPDIR=$PWD/'my rtl'; " + command + "'my rtl'");
    CHECK(first.out == "HI\n");
    CHECK_THAT(first.err, Contains("compiling letters_core"));

    const Finished again = box.run("cp -r 'my rtl' moved; PATH=/nowhere " + command + "moved");
    CHECK(again.out == "HI\n");
    CHECK_THAT(again.err, !Contains("compiling"));

    const Finished changed =
        box.run("echo '// new' >> moved/letters_adder.v; PATH=/nowhere " + command + "moved");
    CHECK(changed.status == 1);
    CHECK_THAT(changed.err, Contains("which is not on the PATH; on Debian: apt install"));
}

TEST_CASE("own RTL: wrong ports are named, all at once, in the user's file") {
    const LettersFolder box;
    box.run("sed -i 's/retire_halt_o/retire_hlt_o/; s/input  wire \\[2:0\\] peek_sel_i/input wire "
            "[3:0] peek_sel_i/' 'my rtl/letters_core.v'");
    const Finished run = box.cosim();
    CHECK(run.status == 1);
    CHECK_THAT(run.err, Contains("my rtl/letters_core.v:") &&
                            Contains("error: letters_core lacks the port 'output retire_halt_o'; "
                                     "did you mean 'retire_hlt_o'?") &&
                            Contains("has the port 'input [3:0] peek_sel_i', which must be "
                                     "'input [2:0] peek_sel_i'"));
}

TEST_CASE("own RTL: what Verilator or Yosys refuses is reported in the user's terms") {
    const auto [change, options, text] = GENERATE(table<std::string, std::string, std::string>({
        {"printf 'module broken;\\n  wire x = ;\\nendmodule' >> letters_adder.v", "",
         ":12: error: syntax error"},
        {"printf 'module broken;\\n  wire x = ;\\nendmodule' >> letters_adder.v",
         "--engine netlist", "my rtl/letters_adder.v:"},
        {"rm letters_adder.v", "", "error: Cannot find file containing module: 'letters_adder'"},
        {"rm letters_core.v", "", "no file in my rtl has the module letters_core"},
        {"cp letters_adder.v old_adder.v", "", "Duplicate declaration of module: 'letters_adder'"},
        {"touch 'a\";b.v'", "--engine netlist", "cannot take the name 'my rtl/a\";b.v'"},
        {"mkdir inc; echo 'wire = ;' > inc/a.vh; printf 'module m;\\n`include "
         "\"a.vh\"\\nendmodule' >> letters_adder.v",
         "--engine netlist", "my rtl/inc/a.vh:1:"},
        {"rm *", "", "my rtl holds no .v or .sv file"},
        {"rm -r ../'my rtl'", "", "cannot read the folder my rtl"},
        {"true", "--json 'my rtl/letters_core.v'", "would overwrite the input"},
    }));
    const LettersFolder box;
    const Finished run =
        box.run("(cd 'my rtl'; " + change + "); oddcore cosim p.let --rtl 'my rtl' " + options);
    CHECK(run.status == 1);
    CHECK_THAT(run.err, Contains(text) && !Contains("test-cache"));
}

TEST_CASE("own RTL: $display goes to standard error, and $stop is a mismatch at its step") {
    const LettersFolder box;
    box.replace("my rtl/letters_core.v", "endmodule",
                "always @(posedge clk_i) if (!rst_i && tx_valid_o) begin\n"
                "$display(\"sending %0d\", tx_data_o); if (tx_data_o == 9) $stop; end\nendmodule");
    const Finished run = box.cosim();
    CHECK(run.status == 4);
    CHECK_THAT(run.out, !Contains("sending"));
    CHECK_THAT(run.err, Contains("sending 8") && Contains("mismatch at step 4 (VA") &&
                            Contains("the RTL gave up at letters_core.v:") && Contains("$stop"));
}

TEST_CASE("own RTL: export keeps changed files unless it is forced") {
    const LettersFolder box;
    CHECK(box.run("oddcore rtl export letters 'my rtl'").status == 0);
    box.write("my rtl/letters_adder.v", "mine");
    const Finished refused = box.run("oddcore rtl export letters 'my rtl'");
    CHECK(refused.status == 1);
    CHECK_THAT(refused.err, Contains("my rtl/letters_adder.v exists and differs"));
    CHECK(box.read("my rtl/letters_adder.v") == "mine");
    CHECK(box.run("oddcore rtl export letters 'my rtl' --force").status == 0);
    CHECK(box.read("my rtl/letters_adder.v") ==
          read_file(project_file("rtl/letters/letters_adder.v")));
    CHECK(box.run("oddcore run p.let --engine model --rtl 'my rtl'").status == 2);
}

TEST_CASE("own RTL: the manual lists each machine's ports with their widths") {
    const std::string page = read_file(project_file("docs/core-ports.md"));
    for (const Machine& machine : machines()) {
        const std::size_t start = page.find("\n### `" + machine.core_name());
        REQUIRE(start != std::string::npos);
        const std::string section = page.substr(start, page.find("\n#", start + 1) - start);
        for (const Port& port : machine.ports) {
            CHECK_THAT(section, Contains(port.bits == 1 ? fmt::format("`{}`", port.name)
                                                        : fmt::format("`{}[{}:0]`", port.name,
                                                                      port.bits - 1)));
        }
    }
}
