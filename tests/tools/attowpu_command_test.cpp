// The attoWPU through the oddcore command.

#include "helpers/catch.hpp"
#include "helpers/engines/media.hpp"
#include "helpers/sandbox.hpp"

#include <nlohmann/json.hpp>

using namespace oddcore::test;
using Catch::Contains;

namespace {

const std::vector<std::string> atto_ways_to_run{"run", "run --engine rtl", "cosim"};

/// `send` runs the command `code` on `unit`.
struct AttoFolder : Sandbox {
    void program(const std::string& source) const {
        write("p.att", "send { ADDR [unit, 8] CTRL [code, 7] CTRL+7(2) ! }\n" + source + "\n0 |\n");
    }
};

} // namespace

TEST_CASE("attowpu: the vectors give the original's bytes and traces on every engine") {
    const std::string name = GENERATE("held_execute", "masks_and_jump");
    const std::string way = GENERATE(from_range(atto_ways_to_run));
    const Sandbox box;
    std::filesystem::copy(project_file("tests/assemblers/attoasm/vectors"), box.path());
    const Finished run =
        box.run("set -e; v=" + name + "; oddcore asm $v.att; oddcore " + way +
                " $v.atc --max-steps $(wc -l < $v.trace) --trace ours;"
                "cut -c1-23 ours | diff - $v.trace;"
                "diff <(od -An -v -tx1 $v.atc | tr -d ' \\n') <(tr -d '\\n' < $v.bytes)");
    INFO(run.out << run.err);
    CHECK(run.status == 0);
}

TEST_CASE("attowpu: the text display is the output, and the LEDs go with the summary") {
    const std::string way = GENERATE(from_range(atto_ways_to_run));
    const AttoFolder box;
    box.program("unit {! 0BH } DATA [42] code {! TX_ADR } send DATA ['o'] code {! TX_WN } send "
                "DATA ['k'] send unit {! 0AH } DATA [80000105H] code {! LED_R1 } send");
    const Finished run = box.run("oddcore " + way + " p.att --json r.json --trace t.txt");
    CHECK(run.status == 0);
    CHECK(run.out == "\n  ok\n");
    CHECK_THAT(run.err, Contains("\nLED 1 ●······· ········ ·······● ·····●·●  80000105\n"));
    CHECK(box.read_json("r.json")["state"]["text"][1] == "  ok" + std::string(36, ' '));
    CHECK_THAT(box.read("t.txt"),
               Contains("\n000060 0b070000006f0000 CTRL+7 ! text.TX_WN DATA=6f AD=2b [2a]=6f\n"));
    CHECK(box.run("oddcore " + way + " -q p.att").err.empty());
}

TEST_CASE("attowpu: --lcd pictures the buffer that is shown") {
    const std::string way = GENERATE(from_range(atto_ways_to_run));
    const AttoFolder box;
    box.program("unit {! 0CH } code {! LCD_DB } send code {! LCD_BS } send "
                "DATA [130] code {! LCD_AD } send DATA [0FF8001H] code {! LCD_WR } send "
                "code {! LCD_BS } send DATA [0FFFFFFH] code {! LCD_WR } send");
    REQUIRE(box.run("oddcore " + way + " p.att --lcd p.png").status == 0);
    std::vector<std::uint32_t> expected(128 * 128);
    expected[128 + 2] = 0xFF8001;
    CHECK((read_lcd_picture(box.read("p.png")) == expected));
}

TEST_CASE("attowpu: --audio is the speaker in simulated time") {
    const std::string way = GENERATE(from_range(atto_ways_to_run));
    const AttoFolder box;
    // At 100 kHz: a quarter of a second of silence, half a second of 440 Hz, and a quarter more.
    box.program("unit {! 0FH } code {! 0 } 48(24952) 0 DATA [1760] send 48(49951) 0 DATA [0] send "
                "48(24998) 0");
    REQUIRE(box.run("oddcore " + way + " p.att --set clock_hz=100000 --audio p.wav").status == 0);
    const std::vector<int> samples = read_sound(box.read("p.wav"));
    REQUIRE(samples.size() == 44100);
    const std::span all(samples);
    CHECK(std::ranges::count(all.first(11025), 0) == 11025);
    CHECK(std::ranges::count(all.last(11024), 0) == 11024);
    CHECK(rising_edges(all) == 220);
}

TEST_CASE("attowpu: memories A and B load from files, and dump to them") {
    const std::string way = GENERATE(from_range(atto_ways_to_run));
    const AttoFolder box;
    box.program("unit {! 7 } code {! M_OD } send DATA 1(32) unit {! 8 } code {! M_WR } send");
    box.write("a.bin", "ABCDE");
    box.write("b.bin", "123456");
    CHECK(box.run("oddcore " + way +
                  " p.att --memory-a a.bin --memory-b b.bin --set memory.b=8 --dump b=out")
              .status == 0);
    CHECK(box.read("out") == "ABCD56" + from_hex("00 00"));
    CHECK(box.read("b.bin") == "123456");
}

TEST_CASE("attowpu: a host file behind controller B is read-only unless asked") {
    const std::string way = GENERATE(from_range(atto_ways_to_run));
    const AttoFolder box;
    box.program("unit {! 8 } DATA [41424344H] code {! M_WR } send DATA 1(32) code {! M_OD } send "
                "unit {! 0AH } code {! LED_R0 } send unit {! 8 } code {! M_SZ } send unit {! 0AH } "
                "code {! LED_R1 } send");
    box.write("disk/b.bin", "123456");
    box.write("disk/c.yaml", "memory:\n  b_file: b.bin\n");
    const std::string command = "oddcore " + way + " p.att --config disk/c.yaml --json r.json";
    CHECK(box.run(command).status == 0);
    CHECK(box.read_json("r.json")["state"]["leds"] == std::vector{0x31323334, 6, 0, 0});
    CHECK(box.read("disk/b.bin") == "123456");
    CHECK(box.run(command + " --set memory.b_writable=true").status == 0);
    CHECK(box.read("disk/b.bin") == "ABCD56");
}

TEST_CASE("attowpu: with XOR turned into OR, cosim names the attocycle, the symbol and the field") {
    const AttoFolder box;
    box.program("DATA [6] unit {! 8 } code {! M_WR } send\n"
                "unit {! 2 } code {! TMP_WR } send\nDATA [12] unit {! 4 } code {! XORB } send");
    box.write("b.bin", "1234");
    box.plant_bug("attowpu_alu.v", "DATA ^ TEMP", "DATA | TEMP");
    const Finished run = box.run("oddcore cosim p.att --rtl rtl --json r.json "
                                 "--set memory.b_file=b.bin --set memory.b_writable=true");
    CHECK(run.status == 4);
    CHECK_THAT(run.err, Contains("mismatch at step 114 (CTRL+7 !, running alu.XORB, at 0x71)") &&
                            Contains("p.att:4:38: note: in the expansion of 'send'"));
    CHECK(box.read_json("r.json")["mismatch"]["fields"].dump() ==
          R"([{"field":"reg0","model":"0x0000000a","rtl":"0x0000000e"}])");
    CHECK(box.read("b.bin") == "1234");
}

TEST_CASE("attowpu: a raw .hex image needs --machine") {
    const AttoFolder box;
    box.write("p.hex", "AB\xFF");
    CHECK(box.run("oddcore run p.hex").status == 2);
    CHECK_THAT(box.run("oddcore run p.hex --machine attowpu").err, Contains("halt: 3 steps"));
}

TEST_CASE("attowpu: bad images and settings are refused, and leave no file") {
    const auto [arguments, status, text] = GENERATE(table<std::string, int, std::string>({
        {"large.atc", 1, "has 16777217 bytes, but the attocode memory holds 16777216"},
        {"empty.atc", 1, "is empty"},
        {"intel.hex --machine attowpu", 1, "is Intel HEX"},
        {"p.att --set memory.attocode=1", 1, "needs 3 bytes of attocode memory"},
        {"p.att --memory-a twelve.bin --set memory.a=4", 1,
         "twelve.bin needs 12 bytes of a memory, but memory.a is 4"},
        {"p.att --memory-b absent", 1, "cannot read absent"},
        {"p.att --memory-a intel.hex --dump a=intel.hex", 1, "would overwrite the input"},
        {"p.att --memory-b p.att --set memory.b_file=p.att", 1, "cannot both be"},
        {"p.att --set memory.b_file=p.att --set memory.b_writable=true", 1,
         "would overwrite the input"},
        {"p.att --set memory.b_writable=true", 1, "names no file"},
        {"p.att --set input.keys=W+S", 1, "takes only characters"},
        {"p.att --set 'input.events=[{keys: W}]'", 1, "an event needs one time"},
        {"p.att --set 'input.events=[{at: 5}]'", 1, "an event needs 'keys' or 'switches'"},
        {"p.kas", 2, "--lcd is not an option for km"},
    }));
    const AttoFolder box;
    box.program("0 11");
    box.write("p.kas", ".CODE\n");
    box.write("empty.atc", "");
    box.write("intel.hex", ":00000001FF\n");
    box.write("twelve.bin", "twelve bytes");
    box.run("truncate -s 16777217 large.atc");
    const std::set<std::string> before = box.files();
    const Finished run = box.run("oddcore run --lcd p.png " + arguments);
    CHECK(run.status == status);
    CHECK_THAT(run.err, Contains(text));
    CHECK(box.files() == before);
}
