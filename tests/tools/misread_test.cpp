// Input that could be taken for something else, and results that could be taken for more.

#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/support/words.hpp"

#include <nlohmann/json.hpp>
#include <yaml-cpp/yaml.h>

using namespace oddcore::test;
using Catch::Contains;
using namespace std::string_literals;

namespace {

std::string run_firmware(std::string_view name) {
    return "oddcore run " + oddcore::shell_word(project_file("firmware").append(name).native());
}

} // namespace

TEST_CASE("misread: the ODRA's keyboard takes text in any form that a source may have") {
    const std::string input = GENERATE("2\n31\n-15\n"s, "2\r31\r-15\r"s, "2\r\n31\r\n-15\r\n"s,
                                       "\uFEFF2\u00A031\t-15\u2028"s,
                                       "\xFF\xFE"
                                       "2\0 \0003\0001\0 \0-\0001\0005\0\n\0"s,
                                       "\0002\0 \0003\0001\0 \0-\0001\0005\0\n"s);
    const Sandbox box;
    box.write("in", input);
    const std::string sort = run_firmware("odra/sort.asm");
    // The last gives it a byte at a time.
    for (const std::string& command :
         {sort + " --input in", sort + " <in", "dd bs=1 status=none <in | " + sort}) {
        const Finished run = box.run(command);
        CHECK_THAT(run.out, Contains("-15\n31\n"));
        CHECK_THAT(run.err, !Contains("warning"));
    }
}

TEST_CASE("misread: a character that the ODRA's keyboard lacks is named") {
    const Sandbox box;
    box.write("in", "2 31\n\u221215 €\n");
    const Finished run = box.run(run_firmware("odra/sort.asm") + " --input in");
    CHECK_THAT(run.out, Contains("-15\n31\n"));
    CHECK_THAT(run.err,
               Contains("warning: in, line 2: the keyboard has no '\u2212' (U+2212), so '-'") &&
                   Contains("no '€' (U+20AC), so a space is typed"));
}

TEST_CASE("misread: INPD says what it found in place of a number") {
    const auto [input, found] = GENERATE(table<std::string, std::string>({
        {"\uFEFF4 5", "a byte-order mark"},
        {"\xFF\xFE"
         "4\0"s,
         "the byte-order mark of UTF-16"},
        {"4\0 \0005\0"s, "a zero byte, as in UTF-16"},
        {"4\u00A05", "a no-break space"},
        {"4 \u22125", "a typographic minus"},
        {"4 x", "'x'"},
        {"4 ", "its end"},
    }));
    const Sandbox box;
    box.write("p.kas", ".CODE\nINPD A\nINPD A\nHALT\n");
    box.write("in", input);
    for (const std::string command : {"run", "run --engine rtl", "cosim"}) {
        const Finished run = box.run("oddcore " + command + " p.kas --input in");
        CHECK(run.status == 3);
        CHECK_THAT(run.err, Contains("INPD found no number in the input, but " + found));
    }
}

TEST_CASE("misread: Unicode's line ends end a comment") {
    const std::string line_end = GENERATE("\u0085", "\u2028", "\u2029");
    const Sandbox box;
    box.write("p.att", "// é" + line_end + "0 1" + line_end + "1 |" + line_end);
    REQUIRE(box.run("oddcore asm p.att").status == 0);
    CHECK(box.read("p.atc") == from_hex("40 C1"));
}

TEST_CASE("misread: a line separator in a setting comes back from `config` as it was") {
    const Sandbox box;
    box.write("p.kas", ".CODE\nOUTD A\nHALT\n");
    CHECK(box.run("oddcore config km --set 'console.outd_suffix=\u2028' >c.yaml; "
                  "oddcore run p.kas --config c.yaml")
              .out == "0\u2028");
}

TEST_CASE("misread: curly quotes around a setting get a warning") {
    const Sandbox box;
    box.write("p.kas", ".CODE\nOUTD A\nHALT\n");
    box.write("curly.yaml", "console.outd_suffix: “ ”\n");
    box.write("meant.yaml", "console.outd_suffix: '“ ”' # “so”\n");
    const std::string warning = "warning: YAML does not take curly quotes as quotes";
    CHECK_THAT(box.run("oddcore run p.kas --config curly.yaml").err,
               Contains("curly.yaml:1:22: " + warning));
    CHECK_THAT(box.run("oddcore run p.kas --set console.outd_suffix=‘,’").err, Contains(warning));
    CHECK_THAT(box.run("oddcore run p.kas --config meant.yaml").err, !Contains("warning"));
}

TEST_CASE("misread: a memory of the attoWPU takes Intel HEX, and warns of a source") {
    const Sandbox box;
    box.write("p.att", "0 |");
    const auto load = [&](const std::string& file, const std::string& text) {
        box.write(file, text);
        return box.run("oddcore run p.att --dump a=a.bin --memory-a " + file);
    };
    // Two bytes at 2, and one at 10H by way of a segment record.
    const std::string records = ":02000200ABCD84\r\n:020000020001FB\r\n:01000000EF10\r\n";
    REQUIRE(load("m.hex", records + ":00000001FF\r\n").status == 0);
    CHECK(box.read("a.bin").substr(0, 18) == from_hex("0 0 AB CD 0 0 0 0 0 0 0 0 0 0 0 0 EF 0"));
    CHECK_THAT(load("m.hex", records).err, Contains("m.hex is cut short"));
    CHECK_THAT(load("m.hex", records + ":01000000EF11\n").err,
               Contains("m.hex:4:1: error: the checksum of this record is wrong"));

    CHECK_THAT(load("m.kas", ".CODE\nHALT\n").err, Contains("warning: m.kas is a source"));
    CHECK_THAT(load("m.txt", ":-) plain text").err, !Contains("warning"));
    CHECK(box.read("a.bin").starts_with(":-) plain"));
}

TEST_CASE("misread: `config` has each key once, and a file with one twice still opens") {
    const Sandbox box;
    for (const std::string machine : {"km", "attowpu", "odra", "letters"}) {
        std::set<std::string> keys;
        for (const auto& entry : YAML::Load(box.run("oddcore config " + machine).out)) {
            CHECK(keys.insert(entry.first.Scalar()).second);
        }
        CHECK(keys.contains("rtl"));
    }
    box.write("old.yaml", "rtl:\n  seed: 77\nmodel:\n  fast: false\nrtl:\n  wait_percent: 33\n");
    CHECK_THAT(box.run("oddcore config odra --config old.yaml").out,
               Contains("seed: 77") && Contains("wait_percent: 33"));
}

TEST_CASE("misread: a format that drops the start address says how to give it") {
    const Sandbox box;
    box.write("p.asm", " BLOK 0c100\n STOP 1\nGO STOP 2\n KONIEC GO\n");
    box.write("zero.asm", "GO STOP 2\n KONIEC GO\n");
    const std::string advice = "cannot hold the start address; run it with --set start=0c101";
    for (const std::string command :
         {"asm p.asm --format words", "asm p.asm --format ihex", "asm p.asm -o q.words",
          "asm p.asm && oddcore tape convert p.pt5 -o r.words"}) {
        CHECK_THAT(box.run("oddcore " + command).err, Contains(advice));
    }
    CHECK_THAT(box.run("oddcore run p.words --set start=0c101").err, Contains("STOP 0c2"));
    CHECK(box.run("oddcore asm p.asm; oddcore asm zero.asm --format words").err.empty());
}

TEST_CASE("misread: a check of nothing does not say that model and RTL agreed") {
    const Sandbox box;
    box.write("p.let", "Z");
    for (const std::string command : {"cosim p.let --max-steps 0", "cosim p.let --max-steps 0 -q",
                                      "fuzz letters --count 2 --shard 3/3 --junit j.xml"}) {
        CHECK_THAT(box.run("oddcore " + command).err,
                   Contains("warning: nothing was checked") && !Contains("agreed"));
    }
    CHECK_THAT(box.read("j.xml"), Contains("<skipped message=\"nothing was checked\""));
}
