#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

namespace oddcore::test {

using Catch::Contains;

TEST_CASE("custASM writes its output, log, listing and symbols") {
    const Sandbox box;
    box.write("p.casm", "__set OUTPUT \"named.bin\"\n__set LOGFILE \"p.log\"\n"
                        "def N {0:8} as 0EH {0}\ntwo equ { N 2 }\nN 257\nsecond: two\n");
    REQUIRE(box.run("oddcore asm p.casm --listing p.lst --symbols p.labels").status == 0);
    CHECK(box.read("named.bin") == from_hex("0E 01 0E 02"));
    CHECK_THAT(box.read("p.log"), Contains("p.casm:5:3: warning"));
    CHECK_THAT(box.read("p.lst"), Contains("a:000000        0E 01") && Contains("two: N 2"));
    CHECK(box.read("p.labels") == fmt::format("{:<24} a 0x000002\n", "second"));
}

TEST_CASE("custASM names its image NAME.exe or by OUTPUT, and logs its errors too") {
    const Sandbox box;
    box.write("src/p.casm", "def GO as 2AH\nGO\n");
    REQUIRE(box.run("oddcore asm src/p.casm").status == 0);
    CHECK(box.read("src/p.exe") == "*");

    const std::string settings = "__set OUTPUT \"rom\"\n__set LOGFILE \"p.log\"\ndef GO as 2AH\n";
    box.write("src/p.casm", settings + "GO\n");
    REQUIRE(box.run("oddcore asm src/p.casm --format memh").status == 0);
    CHECK(box.read("src/rom") == "2a\n");

    box.write("src/p.casm", settings + "STOP\n");
    CHECK(box.run("oddcore asm src/p.casm").status == 1);
    CHECK_THAT(box.read("src/p.log"), Contains("src/p.casm:4:1: error:"));
    CHECK(box.read("src/rom") == "2a\n");
}

TEST_CASE("custASM writes a KMX file that runs") {
    const Sandbox box;
    const Finished run =
        box.run(fmt::format("cp {}/*.casm . && oddcore asm squares.casm && oddcore run squares.kmx",
                            shell_word(project_file("firmware/attowpu/km").string())));
    INFO(run.err);
    CHECK(run.status == 0);
    CHECK(run.out == "Squares:\n9\n144\n1000000\n");
}

} // namespace oddcore::test
