#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"

#include <nlohmann/json.hpp>

using namespace oddcore::test;
using Catch::Contains;

namespace {

struct SweepFolder : Sandbox {
    SweepFolder() {
        // With interleave i, it is fetched in 128, and then every i word times, or i + 128 below 4.
        write("p.asm", " A=1\n A=A+2\n STOP\n KONIEC\n");
        write("count.asm", "next SKBG B1,end\n WE 1 ..next\nend STOP\n KONIEC\n");
    }

    /// One column of the runs.
    std::string column(const std::string& key) const {
        const nlohmann::json result = read_json("r.json");
        std::string text;
        for (const nlohmann::json& run : result["runs"]) {
            text += run[key].dump() + " ";
        }
        return text;
    }
};

} // namespace

TEST_CASE("drum sweep: every combination runs, in order, whatever the number of processes") {
    const std::string jobs = GENERATE("", "--jobs 1", "--jobs 5");
    const SweepFolder box;
    const Finished run = box.run("oddcore drum sweep p.asm --vary drum.rpm=60,120 "
                                 "--vary drum.interleave=1..5:2,7 --json r.json --csv r.csv " +
                                 jobs);
    CHECK(run.status == 0);
    CHECK(box.column("word_times") == "389 393 141 145 389 393 141 145 ");
    CHECK_THAT(
        box.read("r.csv"),
        Catch::StartsWith("run,program,drum.rpm,drum.interleave,stop,steps,word_times,drum_wait,"
                          "device_wait,seconds,working_seconds,steps_per_second\n") &&
            Catch::EndsWith("8,p.asm,120,7,halt,3,145,133,0,0.566406,0.566406,5.296552\n"));
    CHECK(std::ranges::count(run.out, '\n') == 9);
}

TEST_CASE("drum sweep: the shards make up the whole") {
    const Finished run = SweepFolder().run(
        "s='oddcore drum sweep p.asm --vary drum.interleave=1..13:2'; $s --csv all > /dev/null;"
        "for i in 1 2 3; do $s --shard $i/3 --csv part$i > /dev/null; done; wc -l < part3;"
        "sort -nu part? | cmp - all");
    CHECK(run.out == "3\n");
    CHECK(run.status == 0);
}

TEST_CASE("drum sweep: a source is assembled for each variant, and tapes may vary") {
    const SweepFolder box;
    box.write("v.asm", " AIF SYSPARM&0c10000\n NIC\n AFI\n STOP\n KONIEC\n");
    box.run("oddcore drum sweep v.asm --vary variant=1003,1013 --json r.json");
    CHECK(box.column("steps") == "1 2 ");

    box.write("read.asm", "next WE 2 ..next\n KONIEC\n");
    box.write("a", "\1");
    box.write("b", "\1\2\3");
    CHECK(box.run("oddcore drum sweep read.asm --reader2 a --vary tapes.reader2=a,b, --json r.json")
              .status == 3);
    CHECK(box.column("steps") == "2 4 1 ");
}

TEST_CASE("drum sweep: each run gets the input, and standard input is read only if one asks") {
    const SweepFolder box;
    const std::string sweep = "oddcore drum sweep count.asm p.asm --vary keys=0,1 --json r.json";
    box.run("printf ABC | " + sweep);
    CHECK(box.column("steps") == "8 8 3 3 ");
    box.run(sweep + " --input <(printf A)");
    CHECK(box.column("steps") == "4 4 3 3 ");
    CHECK(box.run("echo left | { oddcore drum sweep p.asm > /dev/null; cat; }").out == "left\n");
}

TEST_CASE("drum sweep: a grid file has programs with settings of their own, and names stay text") {
    const SweepFolder box;
    box.write("grid.yaml", "programs:\n  - ../p.asm\n  - {file: ../count.asm, name: '=<a,b>', "
                           "console.input: AB}\nvary:\n\tvariant: [1003-umcs, 1013-umcs]\n");
    const Finished run = box.run("mkdir d; mv grid.yaml d; oddcore drum sweep --grid d/grid.yaml "
                                 "--vary keys=1..3 --json r.json --csv r.csv --plot r.svg");
    CHECK(run.err.empty());
    CHECK(box.column("steps") == "3 3 3 3 3 3 6 6 6 6 6 6 ");
    CHECK_THAT(box.read("r.csv"), Contains("\n7,\"'=<a,b>\",1003-umcs,1,"));
    CHECK_THAT(box.read("r.svg"),
               Contains(">=&#60;a,b&#62;<") && Contains(">variant = 1013-umcs<"));
    CHECK(box.run("grep -c '<polyline' r.svg").out == "4\n");
}

TEST_CASE("drum sweep: Ctrl-C keeps the runs that had finished") {
    const SweepFolder box;
    box.write("endless.asm", "again NIC ..again\n KONIEC\n");
    const Finished run = box.run("timeout --preserve-status -s INT 2 oddcore drum sweep p.asm "
                                 "endless.asm --json r.json");
    CHECK(run.status == 130);
    CHECK(box.column("program") == "\"p.asm\" ");
}

TEST_CASE("drum sweep: bad grids are refused before anything runs") {
    const auto [arguments, status, text] = GENERATE(table<std::string, int, std::string>({
        {"", 2, "no program"},
        {"p.kas", 2, "only the ODRA has a drum"},
        {"p.asm --vary keys", 2, "KEY=A,B,C"},
        {"p.asm --vary interleave=1", 1, "the nearest valid key is 'drum.interleave'"},
        {"p.asm --vary drum.interleave=1..4", 1, "odd number from 1 to 127, not '2'"},
        {"p.asm --vary keys=5..1", 1, "is no range"},
        {"p.asm --vary keys=1 --vary keys=2", 1, "varied twice"},
        {"p.asm --vary keys=1..999 --vary start=1..999", 1, "more than 100000 runs"},
        {"p.asm --vary keys=1..9 --vary start=1..9 --plot r.svg", 2, "holds 8 lines"},
        {"p.asm --shard 0/2", 2, "I from 1 to N"},
        {"p.asm --jobs 0", 2, "from 1 to 1024"},
        {"p.asm --json p.asm", 1, "would overwrite the input"},
        {"p.asm --vary tapes.reader0=absent", 1, "absent: No such file"},
        {"--grid g.yaml", 1, "g.yaml:3:19: error: 'drum.rpm' must be a whole number"},
    }));
    const SweepFolder box;
    box.write("g.yaml", "programs: [p.asm]\nvary:\n  drum.rpm: [100, fast]\n");
    const Finished run = box.run("oddcore drum sweep --csv r.csv " + arguments);
    CHECK(run.status == status);
    CHECK_THAT(run.err, Contains(text));
    CHECK_FALSE(box.files().contains("r.csv"));
}
