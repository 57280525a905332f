#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <zlib.h>

using namespace oddcore;
using namespace oddcore::test;
using Catch::Contains;

namespace {

class SnapshotBox : public Sandbox {
public:
    SnapshotBox() {
        std::filesystem::create_directory_symlink(project_file("firmware"), path("firmware"));
        std::filesystem::copy(project_file("tests/debugger/version1"), path());
    }

    /// What the command says, which must fail and write nothing.
    std::string refusal(const std::string& arguments) const {
        const Finished finished = run("oddcore run --json never.json " + arguments);
        CHECK(finished.status == 1);
        CHECK(!files().contains("never.json"));
        return finished.err;
    }
};

/// The options in `first` are given once, and the resumed runs must inherit them.
void check_resuming(const std::string& program, const std::string& first,
                    const std::vector<std::uint64_t>& cuts, const std::string& memory) {
    const SnapshotBox box;
    box.write("in", "9\n");
    box.run("printf 'RYRY TAPE\\n' >text; oddcore tape encode text -o tape");
    const std::string results = " --json {0}.json --dump " + memory + "={0}.bin";
    const auto results_in = [&](const char* name) {
        return fmt::format(fmt::runtime(results), name);
    };
    const Finished whole = box.run(
        fmt::format("oddcore run {} {} --trace whole{}", program, first, results_in("whole")));
    REQUIRE(whole.status == 0);

    std::string output;
    std::string trace;
    std::string start = first;
    for (const std::uint64_t cut : cuts) {
        const Finished part = box.run(fmt::format(
            "oddcore run {} {} --max-steps {} --save-state s --trace part", program, start, cut));
        REQUIRE_THAT(part.err, Contains("step-limit") || Contains("step limit"));
        // These two machines show their output, or end it, when a run ends.
        output += program.ends_with(".att")   ? ""
                  : program.ends_with(".let") ? part.out.substr(0, part.out.size() - 1)
                                              : part.out;
        trace += box.read("part");
        start = "--load-state s";
    }
    output += box.run(fmt::format("oddcore run {} {} --trace part{}", program, start,
                                  results_in("resumed")))
                  .out;
    CHECK(output == whole.out);
    CHECK((trace + box.read("part") == box.read("whole")));
    CHECK(box.read_json("resumed.json") == box.read_json("whole.json"));
    CHECK((box.read("resumed.bin") == box.read("whole.bin")));
}

/// With a right size and checksum, as only a forger or a faulty writer would make it.
std::string with_contents_changed(const std::string& snapshot,
                                  const std::function<void(nlohmann::json&)>& change) {
    const std::size_t start = snapshot.find('{');
    const std::size_t end = snapshot.find('\n', start);
    nlohmann::json contents = nlohmann::json::parse(snapshot.substr(start, end - start));
    change(contents);
    const std::string body = contents.dump() + snapshot.substr(end);
    return fmt::format("oddcore snapshot 1\n{} {:08x}\n{}", body.size(),
                       crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size()), body);
}

} // namespace

TEST_CASE("snapshot: a resumed km run equals an unbroken one") {
    check_resuming("firmware/km/hanoi.kas", "--input in --set console.outd_suffix=!",
                   {0, 1, 777, 10'000}, "stack");
}

TEST_CASE("snapshot: a resumed attowpu run equals an unbroken one") {
    check_resuming("firmware/attowpu/snake.att",
                   "--set clock_hz=100000 --set 'input.events=[{at_ms: 3000, keys: W}]'",
                   {1, 123'457, 300'001, 400'000}, "lcd");
}

TEST_CASE("snapshot: a resumed odra run equals an unbroken one") {
    check_resuming("firmware/odra/copy.asm", "--reader2 tape --set drum.interleave=7",
                   {1, 30, 77, 150}, "memory");
}

TEST_CASE("snapshot: a resumed letters run equals an unbroken one") {
    check_resuming("firmware/letters/triangle.let", "", {1, 7, 20}, "cells");
}

TEST_CASE("snapshot: files of version 1 go on to the right end") {
    const SnapshotBox box;
    // Each was made in the middle of its program. The sources say what they print.
    CHECK(box.run("oddcore run km.kas --load-state km.state").out == "5050\n");
    CHECK(box.run("oddcore run attowpu.att --load-state attowpu.state").out == "ABCD\n");
    CHECK(box.run("oddcore run odra.asm --load-state odra.state").out == "ODRA");
    CHECK(box.run("oddcore run letters.let --load-state letters.state").out == "EFG\n");
}

TEST_CASE("snapshot: a truncated one is refused, wherever it ends") {
    const SnapshotBox box;
    const std::string whole = box.read("km.state");
    for (const std::size_t size : {std::size_t{0}, std::size_t{5}, std::size_t{18}, std::size_t{22},
                                   whole.size() / 2, whole.size() - 1}) {
        box.write("cut", whole.substr(0, size));
        CHECK_THAT(box.refusal("km.kas --load-state cut"),
                   Contains("cannot load cut: it is truncated"));
    }
}

TEST_CASE("snapshot: one that does not belong is refused with the reason") {
    const SnapshotBox box;
    CHECK_THAT(box.refusal("km.kas --load-state odra.state"),
               Contains("it is of the machine 'odra', and the program is for km"));
    CHECK_THAT(box.refusal("km.kas --load-state km.kas"), Contains("it is not a snapshot"));
    CHECK_THAT(box.refusal("km.kas --load-state km.state --set memory.data=1K"),
               Contains("another value of memory.data"));
    box.write("other", "7\n");
    CHECK_THAT(box.refusal("km.kas --load-state km.state --input other"),
               Contains("--input must give the whole input"));
    CHECK_THAT(box.refusal("firmware/km/hanoi.kas --load-state km.state"),
               Contains("another program"));
    CHECK(box.run("oddcore run firmware/km/hanoi.kas --load-state km.state --force").out ==
          "5050\n");
    for (const char* wrong : {"--load-state km.state --engine rtl", "--save-state s --engine rtl",
                              "--load-state km.state --max-steps 1"}) {
        CHECK(box.run(fmt::format("oddcore run km.kas {}", wrong)).status == 2);
    }

    std::string changed = box.read("km.state");
    changed.back() ^= 1;
    box.write("changed", changed);
    CHECK_THAT(box.refusal("km.kas --load-state changed"), Contains("its checksum is wrong"));
    box.replace("km.state", "snapshot 1", "snapshot 2");
    CHECK_THAT(box.refusal("km.kas --load-state km.state"),
               Contains("version 2 of the format, from a newer oddcore"));
}

TEST_CASE("snapshot: no number in a well-framed file can crash the host") {
    const SnapshotBox box;
    for (const std::string program : {"km.kas", "attowpu.att", "odra.asm", "letters.let"}) {
        const std::string whole = box.read(program.substr(0, program.find('.')) + ".state");
        std::vector<std::string> names;
        with_contents_changed(whole, [&](nlohmann::json& contents) {
            for (const auto& entry : contents["numbers"].items()) {
                names.push_back(entry.key());
            }
        });
        REQUIRE(names.size() > 5);
        for (const std::string& name : names) {
            box.write("forged", with_contents_changed(whole, [&](nlohmann::json& contents) {
                          for (nlohmann::json& value : contents["numbers"][name]) {
                              value = UINT32_MAX;
                          }
                      }));
            const Finished finished = box.run(fmt::format(
                "timeout 60 oddcore run {} --load-state forged --max-steps 2000", program));
            INFO(program << " " << name << ": " << finished.err);
            CHECK((finished.status >= 0 && finished.status <= 3));
        }
        box.write("forged", with_contents_changed(whole, [&](nlohmann::json& contents) {
                      contents["numbers"].erase("progress.steps");
                  }));
        CHECK_THAT(box.refusal(program + " --load-state forged"), Contains("progress.steps"));
    }
}

TEST_CASE("snapshot: Ctrl-C while the program waits for input loses nothing") {
    const SnapshotBox box;
    box.write("p.kas", ".KMA\n.CODE\nINPD A\nOUTD A\nINPD B\nADD A, B\nOUTD A\nHALT\n");
    const Finished finished = box.run(R"sh(
        mkfifo keys; oddcore run p.kas --save-state s <keys >shown & exec 3>keys
        printf '30\n1' >&3
        until grep -q 30 shown; do sleep 0.05; done
        kill -TERM $!; wait $!; echo $?
        echo 2 | oddcore run p.kas --load-state s)sh");
    CHECK(finished.out == "130\n42\n");
}

TEST_CASE("snapshot: the debugger saves one, and starts from one") {
    const SnapshotBox box;
    CHECK_THAT(box.run("oddcore debug km.kas --load-state km.state --batch -ex 'set $a = $a + 1' "
                       "-ex stepi -ex 'save s' -ex 'reverse-stepi 2'")
                   .out,
               Contains("There is no earlier step."));
    CHECK(box.run("oddcore run km.kas --load-state s").out == "5051\n");
}

TEST_CASE(
    "snapshot: one of version 1 that holds the ODRA's input undecoded goes on with that file") {
    // It was saved after the C.
    const SnapshotBox box;
    box.write("in", "AB\r\nCD\r\nEF\r\n");
    CHECK(box.run("oddcore run echo.asm --load-state echo.state").out == "D\nEF\n");
    CHECK(box.run("oddcore run echo.asm --load-state echo.state --input in").out == "D\nEF\n");
}
