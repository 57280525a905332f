// Running ODRA programs through the oddcore command.

#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"

#include <nlohmann/json.hpp>

#include <chrono>

using namespace oddcore::test;
using Catch::Contains;

namespace {

struct RunFolder : Sandbox {
    RunFolder() {
        write("copy.asm", "next WE 2\n LL 34\n WY 5\n LP 3\n WY 13 ..next\n KONIEC\n");
        write("three.asm", " BLOK 5\nfirst A=1\n A=A+2\n STOP\n KONIEC first\n");
        write("in.pt5", std::string("\1\0\37", 3));
    }
};

} // namespace

TEST_CASE("odra: reading past the end of a tape names the reader, and keeps what was punched") {
    const std::string command = GENERATE("run", "run --engine rtl", "cosim");
    const RunFolder box;
    const Finished run = box.run(
        "oddcore " + command + " copy.asm --reader2 <(cat in.pt5) --punch5 5.pt5 --punch13 8.pt8");
    CHECK(run.status == 3);
    CHECK_THAT(run.err, Contains("copy.asm:1:1: error: fault at address 0c0, step 16: reader 2 has "
                                 "no more tape"));
    CHECK(box.read("5.pt5") == box.read("in.pt5"));
    CHECK(box.read("8.pt8") == box.read("in.pt5"));
}

TEST_CASE("odra: a configuration names tapes from its own folder") {
    const RunFolder box;
    const Finished run =
        box.run("mkdir dir; echo 'tapes: {reader2: ../in.pt5, punch5: out.pt5}' > dir/c.yaml;"
                "oddcore run copy.asm --config dir/c.yaml --max-steps 15");
    CHECK(run.status == 0);
    CHECK(box.read("dir/out.pt5") == box.read("in.pt5"));
}

TEST_CASE("odra: the summary gives the machine's time") {
    // 5 + 3 word times for the first and 129 for each other, of which 4 each are not waiting.
    const RunFolder box;
    const Finished run = box.run("oddcore run three.asm --json r.json --trace t");
    CHECK(run.err == "machine time 0.046 s, 2.1 revolutions; waiting 95.5% for the drum and 0.0% "
                     "for devices\nhalt: 3 steps on the model\n");
    CHECK(box.read_json("r.json")["state"]["word_times"] == 266);
    CHECK(box.read_json("r.json")["state"]["a"] == 3 << 17);
    CHECK_THAT(box.read("t"), Contains("      137 126   1 00006  A=A+"));
}

TEST_CASE("odra: a run starts at the setting, else where the image says, else at 0") {
    const RunFolder box;
    const Finished run = box.run(
        "oddcore asm three.asm; oddcore asm three.asm --format words; oddcore config odra > c.yaml;"
        "for p in three.pt5 'three.pt5 --config c.yaml' 'three.pt5 --set start=6' three.words; do "
        "oddcore run $p --max-steps 1 --trace /dev/stdout | cut -c19-23; done");
    CHECK(run.out == "00005\n00005\n00006\n00000\n");
}

TEST_CASE("odra: --realtime does not run ahead of the machine") {
    const RunFolder box;
    const auto start = std::chrono::steady_clock::now();
    CHECK(box.run("oddcore run three.asm --realtime --set drum.rpm=300").status == 0);
    CHECK(std::chrono::steady_clock::now() - start >= std::chrono::milliseconds(266 * 1000 / 640));
}

TEST_CASE("odra: the RTL misses no word time, at the original pace or at 259 clocks for each") {
    const int pace = GENERATE(2083, 259);
    const RunFolder box;
    box.write("p.asm",
              " AC=[x]\n AC=AC/[x]\n M=[x], A=M, AM=A*M\n ALD 255\n STOP\nx DS 3.0\n KONIEC\n");
    REQUIRE(box.run("oddcore cosim p.asm --json r.json --set rtl.clocks_per_word=" +
                    std::to_string(pace))
                .status == 0);
    const nlohmann::json result = box.read_json("r.json");
    // The reset and the last record take a clock each.
    CHECK(result["clocks"] == pace * result["state"]["word_times"].get<int>() + 2);
}

TEST_CASE("odra: lockstep finds stray bits on pins that no record shows", "[slow][smoke]") {
    const auto [file, original, replacement, text] =
        GENERATE(table<std::string, std::string, std::string, std::string>({
            {"odra_core.v", "{26'd0, address}", "{26'd8, address}", "more than 13 bits"},
            {"odra_devices.v", "!outputs_i ? 8'd0", "!outputs_i ? 8'd1", "io_wdata_o is not 0"},
        }));
    const RunFolder box;
    box.plant_bug(file, original, replacement);
    const Finished run = box.run("oddcore cosim copy.asm --reader2 in.pt5 --rtl rtl");
    CHECK(run.status == 4);
    CHECK_THAT(run.err, Contains(text));
}

TEST_CASE("odra: lockstep finds a drum that is out of step, though every result is right") {
    const RunFolder box;
    box.plant_bug("odra_drum.v", "place_d == sought_i", "place_q == sought_i");
    const Finished run = box.run("oddcore cosim three.asm --rtl rtl --json r.json");
    CHECK(run.status == 4);
    CHECK_THAT(run.err, Contains("three.asm:2:1: error: mismatch at step 1"));
    CHECK(box.read_json("r.json")["mismatch"]["fields"].dump() ==
          R"([{"field":"find_instruction","model":"5","rtl":"6"},)"
          R"({"field":"time","model":"8","rtl":"9"}])");
}

TEST_CASE("odra: bad tapes and settings for a run are refused") {
    const auto [arguments, status, text] = GENERATE(table<std::string, int, std::string>({
        {"copy.asm --reader2 copy.asm", 1, "no tape for reader 2, which has 5 channels: row 1"},
        {"copy.asm --reader8 none", 1, "none"},
        {"copy.asm --reader2 in.pt5 --punch5 in.pt5", 1, "would overwrite the input"},
        {"copy.asm --set drum.interleave=4", 1, "must be an odd number from 1 to 127"},
        {"copy.asm --set protect=4097", 1, "from 0 to 4096"},
        {"copy.asm --set variant=1204", 1, "must be one of"},
        {"copy.asm --machine km --realtime", 2, "--realtime is not an option for km"},
    }));
    const RunFolder box;
    const Finished run = box.run("oddcore run " + arguments);
    CHECK(run.status == status);
    CHECK_THAT(run.err, Contains(text));
    CHECK(box.read("in.pt5").size() == 3);
}
