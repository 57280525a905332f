#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"

#include <nlohmann/json.hpp>

using namespace oddcore::test;
using Catch::Contains;

namespace {

struct BrokenAdder : Sandbox {
    BrokenAdder() { plant_bug("letters_adder.v", "6'd26", "6'd25"); }

    Finished fuzz(const std::string& options) const {
        return run("mkdir -p tmp; TMPDIR=$PWD/tmp oddcore fuzz letters --rtl rtl " + options);
    }
};

} // namespace

TEST_CASE("lost work: no file of the debugger's replaces a script") {
    const std::string arguments = GENERATE(
        "-x s.gdb --json s.gdb", "-x s.gdb --trace s.gdb", "-x s.gdb -ex 'save s.gdb'",
        "-ex 'source s.gdb' --json s.gdb", "-ex 'source s.gdb' -ex reload -ex 'save s.gdb'");
    const Sandbox box;
    box.write("p.let", "KAH VA Z");
    box.write("s.gdb", "step\n");
    const Finished run = box.run("oddcore debug p.let --batch " + arguments);
    CHECK(run.status == 1);
    CHECK_THAT(run.err, Contains("would overwrite the input s.gdb"));
    CHECK(box.read("s.gdb") == "step\n");
}

TEST_CASE("lost work: fuzz reports a mismatch that it cannot save where it was told to") {
    const BrokenAdder box;
    box.write("file", "no folder can be made here");
    const Finished run = box.fuzz("-o file/out --json r.json --junit r.xml");
    CHECK(run.status == 4);
    CHECK_THAT(run.err, Contains("warning: cannot create the folder file/out") &&
                            Contains("mismatch at step"));
    CHECK_THAT(box.read("r.xml"), Contains("<failure type=\"mismatch\""));
    const std::size_t command = run.err.find("Reproduce: ") + std::size("Reproduce:");
    CHECK(box.run(run.err.substr(command, run.err.find('\n', command) - command)).status == 4);
}

TEST_CASE("lost work: fuzz keeps a reproducer that has been edited") {
    const BrokenAdder box;
    REQUIRE(box.fuzz("-o out").status == 4);
    const std::string name = box.run("ls out | tr -d '\\n'").out;
    box.fuzz("-o out");
    CHECK(box.run("ls out").out == name + "\n");

    const std::string found = box.read("out/" + name);
    box.write("out/" + name, "edited");
    const std::string second = name.substr(0, name.find('.')) + "-v2.let";
    CHECK_THAT(box.fuzz("-o out").err, Contains("cosim out/" + second));
    CHECK(box.read("out/" + name) == "edited");
    CHECK(box.read("out/" + second) == found);
}

TEST_CASE("lost work: RTL that does not compile is an error case in JUnit") {
    const Sandbox box;
    box.plant_bug("letters_adder.v", "endmodule", "wire <&>;\nendmodule");
    box.write("r.xml", "an earlier pass");
    CHECK(box.run("oddcore fuzz letters --rtl rtl --junit r.xml").status == 1);
    CHECK_THAT(box.run("xmllint --xpath 'string(//testsuite[@errors=1]/testcase/error)' r.xml").out,
               Contains("rtl/letters_adder.v:") && Contains("wire <&>;"));
}

TEST_CASE("lost work: SIGHUP and SIGTERM finish a run's files, and leave no others") {
    const std::string signal = GENERATE("HUP", "TERM");
    const std::string command = GENERATE("run --save-state kept", "cosim --wave kept",
                                         "debug --batch -ex continue --json kept");
    const Sandbox box;
    box.write("p.kas", ".CODE\nMOV A, 10\nOUTC A\n@again: INC B\nJMP @again\n");
    const Finished run =
        box.run("mkdir tmp; mkfifo pipe; TMPDIR=$PWD/tmp oddcore " + command +
                " p.kas >pipe &\n{ read -r; kill -" + signal + " $!; cat; } <pipe; wait $!");
    INFO(run.err);
    CHECK(run.status == 130);
    CHECK_FALSE(box.read("kept").empty());
    CHECK(std::filesystem::is_empty(box.path("tmp")));
}

TEST_CASE("lost work: with standard output closed, a command fails and keeps the old file") {
    const std::string command = GENERATE(
        "drum profile p.asm --json old", "drum optimize p.asm -o old",
        "drum sweep p.asm --vary keys=1,2 --csv old", "run p.asm --json old", "doctor --json old");
    const Sandbox box;
    box.write("p.asm", "GO A = [X]\n WY 6\n STOP ..*\nX DS 2'P'k4\n KONIEC GO\n");
    box.write("old", "as it was");
    const Finished run = box.run("oddcore " + command + " >&-");
    CHECK(run.status == 1);
    CHECK_THAT(run.err, Contains("cannot write standard output"));
    CHECK(box.read("old") == "as it was");
}
