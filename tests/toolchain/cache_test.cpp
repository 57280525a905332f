// What is taken from the cache must be what the tools would build now.

#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/support/output_files.hpp"
#include "oddcore/support/read_file.hpp"
#include "oddcore/toolchain/cache.hpp"

using namespace oddcore;
using namespace oddcore::test;
using Catch::Contains;

namespace {

/// The adder's modulus comes from a header outside the RTL's folder.
struct OutsideHeader : Sandbox {
    OutsideHeader() {
        write("p.let", "KAH VA JA VA Z");
        write("my defs.vh", "`define N 6'd26\n");
        run("oddcore rtl export letters rtl && sed -i \"s/6'd26/\\`N/; "
            "1i \\`include \\\"$PWD/my defs.vh\\\"\" rtl/letters_adder.v");
    }

    void check_that_a_change_is_seen(const std::string& command) const {
        const Finished first = run(command);
        INFO(first.err);
        REQUIRE(first.status == 0);
        CHECK_THAT(run(command).err, !Contains("later runs will find it cached"));
        write("my defs.vh", "`define N 6'd05\n");
        CHECK(run(command).status == 4);
    }
};

/// Counts the builds of one recipe, in a cache of its own.
struct CountedBuild : Sandbox {
    CountedBuild() { setenv("ODDCORE_CACHE", path("cache").c_str(), 1); }

    std::filesystem::path fetch() {
        return cached_with_reads(recipe, [&](const std::filesystem::path& folder) {
            ++builds;
            write_file(folder / "product", "the whole product");
            return FilesRead{path("header")};
        });
    }

    Recipe recipe{"test", {{"source", "text"}}, "method"};
    int builds = 0;
};

} // namespace

TEST_CASE("cache: a changed header outside the folder is built again", "[slow][smoke]") {
    OutsideHeader().check_that_a_change_is_seen("oddcore cosim p.let --rtl rtl");
}

TEST_CASE("cache: a changed header outside the folder is synthesized again", "[slow]") {
    OutsideHeader().check_that_a_change_is_seen("oddcore cosim p.let --rtl rtl --engine netlist");
}

TEST_CASE("cache: an entry that is damaged in any way is built again") {
    const std::string damage = GENERATE(
        "truncate -s 8 product", "sed -i s/whole/WHOLE/ product", "rm product", "echo >>source",
        "rm .oddcore-contents", "truncate -s 30 .oddcore-contents", "echo new >../../header");
    CountedBuild box;
    const std::filesystem::path folder = box.fetch();
    box.fetch();
    REQUIRE(box.builds == 1);
    box.run("cd cache/* && " + damage);
    CHECK(read_file(box.fetch() / "product") == "the whole product");
    CHECK(box.builds == 2);
}

TEST_CASE("cache: another version of a tool builds again", "[slow][smoke]") {
    const Sandbox box;
    box.write("p.let", "KAH VA JA VA Z");
    box.write("mock/verilator",
              "#!/bin/sh\n[ $1 = --version ] && echo Verilator 5.008 || exit 1\n");
    box.run("chmod +x mock/verilator; oddcore rtl export letters rtl");
    const std::string command = "oddcore cosim p.let --rtl rtl";
    box.write("rtl/note.vh", "// " + box.path().string()); // so that no other test shares the entry
    REQUIRE(box.run(command).status == 0);
    CHECK_THAT(box.run("PATH=$PWD/mock:$PATH " + command).err, Contains("verilator failed"));
}

TEST_CASE("cache: a build that cannot write its files says so") {
    const Sandbox box;
    box.write("p.let", "Z");
    const Finished run = box.run("oddcore rtl export letters rtl; ulimit -f 40; "
                                 "ODDCORE_CACHE=cache oddcore cosim p.let --rtl rtl");
    CHECK(run.status == 1);
    CHECK_THAT(run.err, Contains("verilator could not write its files in") &&
                            Contains("files are limited to 40960 bytes"));
}

TEST_CASE("cache: what a tool has started does not outlive the command") {
    const std::string signal = GENERATE("INT", "TERM", "HUP", "KILL");
    const Sandbox box;
    box.write("p.let", "Z");
    // It holds the pipe open for as long as it lives.
    box.write("mock/verilator", "#!/bin/sh\n[ $1 = --version ] && exec echo Verilator 5.006\n"
                                "(echo started; exec sleep 60) >\"$PIPE\" & wait\n");
    const Finished run = box.run(
        "chmod +x mock/verilator; oddcore rtl export letters rtl; mkfifo pipe; set -m\n"
        "PIPE=$PWD/pipe PATH=$PWD/mock:$PATH ODDCORE_CACHE=cache oddcore cosim p.let --rtl rtl &\n"
        "{ read -r; kill -" +
        signal + " $!; timeout 20 cat; } <pipe");
    CHECK(run.status == 0);
}
