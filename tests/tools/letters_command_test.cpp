#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"

#include <nlohmann/json.hpp>

using namespace oddcore::test;
using Catch::Contains;

TEST_CASE("letters: an image is 26 letters, and runs wherever it is told to start") {
    const Sandbox box;
    box.write("p.let", "top: KAH ; greet\nVA end:Z");
    REQUIRE(box.run("oddcore asm p.let --listing l --symbols s").status == 0);
    CHECK(box.read("p.ltr") == "KAHVAZZZZZZZZZZZZZZZZZZZZZ\n");
    CHECK(box.read("l") == "    1  A  KAH       top: KAH ; greet\n    2  D  VAZ       VA end:Z\n");
    CHECK(box.run("tr -s ' ' < s").out == "top cells A\nend cells F\n");
    CHECK(box.run("oddcore disasm p.ltr").out == "KAH     ; A: put the letter H into register A\n"
                                                 "VA      ; D: output register A\n"
                                                 "Z       ; F: stop\n");
    CHECK(box.run("oddcore cosim p.ltr --set start=x --trace t").out == "H\n");
    CHECK(box.read("t") == "X KAH = A=H\nA VA  = out=H\nC Z   =\n");
}

TEST_CASE("letters: what is not an image or a program is refused") {
    const auto [file, bytes, text] = GENERATE(table<std::string, std::string, std::string>({
        {"p.ltr", "KAHVAZ\n", "p.ltr has 6 letters, but an image has one for each of the 26 cells"},
        {"p.ltr", std::string(27, 'F'), "has 27 letters"},
        {"p.ltr", "KA1", "p.ltr has '1', but an image has only the letters A to Z"},
        {"p.let", "; nothing\n", "the program has no letters"},
    }));
    const Sandbox box;
    box.write(file, bytes);
    const Finished run = box.run("oddcore run " + file);
    CHECK(run.status == 1);
    CHECK_THAT(run.err, Contains(text));
}

TEST_CASE("letters: --explain tells the four stages, the same on every engine") {
    const Sandbox box;
    box.write("p.let", "KDA RWD HDB T@x x:Z");
    const Finished run = box.run("oddcore run p.let --explain -q");
    CHECK(run.out == "\n");
    CHECK_THAT(run.err,
               Contains("Step 2\n"
                        "  1 Read the instruction: IP is D, and that cell holds R.\n"
                        "  2 Read the parameters: R has 2; cell E holds W, and cell F holds D.\n"
                        "  3 Move IP: 3 on, from D to G.\n"
                        "  4 Execute RWD: copy register D to cell W. Cell W is now A.\n"
                        "Step 3\n") &&
                   Contains("The comparison is now \"<\".") && Contains("Z has none."));
    CHECK(box.run("oddcore cosim p.let --explain -q").err == run.err);
    box.write("p.kas", ".CODE\nHALT\n");
    CHECK(box.run("oddcore run p.kas --explain").status == 2);
}

TEST_CASE("letters: reading what was never set is warned of, once") {
    const Sandbox box;
    box.write("p.let", "VB VB\nPAW\nKCX ODC\nT@x x:\nRYA PAY\nF");
    const Finished run = box.run("oddcore run p.let 2>&1 | grep warning | cut -d';' -f1");
    CHECK(run.out == "p.let:1:1: warning: register B is read before it is set\n"
                     "p.let:2:1: warning: cell W is read before it is set\n"
                     "p.let:3:5: warning: cell X is read before it is set\n"
                     "p.let:4:1: warning: the comparison is read before it is set\n");
    box.write("p.let", "KAA\nVA");
    CHECK_THAT(box.run("oddcore run p.let").err, Contains("p.let:2:1: warning: cell F is read"));
    // One instruction may read or set another cell each time round.
    box.write("p.let", "KAU loop: OBA JA HAX M@loop Z");
    CHECK(box.run("oddcore run p.let 2>&1 | grep -o 'cell . is read' | cut -c6").out ==
          "U\nV\nW\n");
    box.write("p.let", "KAU loop: NAA JA HAX M@loop PBW Z");
    CHECK(box.run("oddcore run p.let -q").err.empty());
    box.write("p.let", "KAA VA Z");
    CHECK(box.run("oddcore run p.let -q").err.empty());
}

TEST_CASE("letters: a fault names the cell, the line and the cause") {
    const Sandbox box;
    box.write("p.let", "KAH VA\nVE");
    const Finished run = box.run("oddcore cosim p.let --json r.json");
    CHECK(run.status == 3);
    CHECK(run.out == "H\n");
    CHECK_THAT(run.err,
               Contains("p.let:2:1: error: fault at address F, step 3: E is not a register"));
    CHECK(box.read_json("r.json")["fault"]["name"] == "bad-register");
}
