// Programs loaded over the serial line of each virtual board, against the model.

#include "bench.hpp"
#include "helpers/catch.hpp"
#include "helpers/engines/media.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <atomic>

using namespace oddcore;
using namespace oddcore::test;
using Catch::Contains;

namespace {

std::string rows_below(unsigned limit, unsigned stride) {
    std::string rows;
    for (unsigned i = 0; i < 300; ++i) {
        rows += static_cast<char>(i * stride % limit);
    }
    return rows;
}

void write_attocode(const Sandbox& box, const std::string& source) {
    box.write("p.att", "send { ADDR [unit, 8] CTRL [code, 7] CTRL+7(2) ! }\n" + source + "\n0 |\n");
}

} // namespace

TEST_CASE("board: KM gives the model's output, state and memory", "[slow]") {
    const Bench bench("km");
    bench.write("in.txt", "Level\n");
    CHECK(bench.agree("firmware/km/mirror.kas --input in.txt --dump stack=$engine.stack").out ==
          "Text: LEVEL\nlength: 5\nA palindrome!\nText: Bye.\n");

    // Both rings wrap, and the bytes that need stuffing pass through them.
    const std::string bytes = rows_below(256, 1) + rows_below(256, 7);
    bench.write("in.txt", bytes);
    bench.write("p.kas",
                ".CODE\n@next: INPC A\nCMP A, -1\nJE @end\nOUTC A\nJMP @next\n@end: HALT\n");
    CHECK(bench.agree("p.kas <in.txt").out == bytes);

    bench.write("p.kas", ".CODE\nLOAD A, 65532\nOUTD A\nMOV A, 7\nSTOR A, 65532\nOUTD A\n");
    for (int run = 0; run < 2; ++run) {
        CHECK(bench.agree(R"(p.kas --set 'console.outd_suffix=", "')").out == "0, 7, ");
    }
    for (const int steps : {0, 1, 5, 6}) {
        bench.agree(fmt::format("p.kas --max-steps {}", steps));
        CHECK(bench.read_json("b.json")["steps"] == steps);
    }
}

TEST_CASE("board: KM's faults are reported as on the model", "[slow]") {
    const Bench bench("km");
    for (const auto& [lines, error] :
         {std::pair("MOV A, 1\nDIV A, B\n", "p.kas:3:1: error: fault at address"),
          {"STOR A, 65534\n", "access to 65534 (0xfffe), outside the data segment"},
          {"JMP 32768\n", "instruction fetch outside the code segment"},
          {"MOV A, 255\nJMP 2\n", "unknown opcode 0xff"},
          {"MOV A, 0x0910\nJMP 2\n", "bad register code 0x09"}}) {
        bench.write("p.kas", std::string(".CODE\n") + lines);
        const Finished run = bench.agree("p.kas");
        CHECK(run.status == 3);
        CHECK_THAT(run.err, Contains(error));
    }
}

TEST_CASE("board: Ctrl-C ends a run with its files whole, also while it waits for input",
          "[slow]") {
    const std::string lines = GENERATE("@again: INC B\nJMP @again\n", "INPC B\n");
    const Bench bench("km");
    bench.write("p.kas", ".CODE\nMOV A, 42\nOUTD A\n" + lines);
    const Finished run = bench.run(
        "mkfifo keys; exec 3<>keys;" + Bench::board_run() +
        "p.kas --json r.json <keys >out & until [[ -s out ]]; do kill -0 $! || exit; sleep 0.1; "
        "done; kill -INT $!; wait $!");
    CHECK(run.status == 130);
    const nlohmann::json result = bench.read_json("r.json");
    CHECK(result["stop"] == "interrupt");
    CHECK(result["state"]["a"] == 42);
    CHECK(result["state"]["b"] == (result["steps"].get<int>() - 1) / 2);
    CHECK(bench.agree("firmware/km/mirror.kas").out == "Text: Bye.\n");
}

TEST_CASE("board: the letter CPU gives the model's output, state and memory", "[slow][smoke]") {
    const Bench bench("letters");
    for (const std::string start : {"A", "T"}) {
        CHECK(bench
                  .agree("firmware/letters/alphabet.let --dump cells=$engine.cells --set start=" +
                         start)
                  .out == "ABCDEFGHIJKLMNOPQRSTUVWXYZ\n");
    }
    for (const std::string letters : {"KAHVE", "KAHY"}) {
        bench.write("p.ltr", letters + std::string(26 - letters.size(), 'Z'));
        CHECK(bench.agree("p.ltr").status == 3);
    }
}

TEST_CASE("board: the ODRA reads its keyboard and prints as the model does", "[slow]") {
    const Bench bench("odra");
    bench.write("in.txt", "2 0\n");
    CHECK(bench
              .agree("firmware/odra/sqrt.asm <in.txt --set drum.interleave=7 --set variant=1003 "
                     "--set=timing.{shift=2,long_divide=3,multiply=5,divide=7,float_add=11,"
                     "float_multiply=13,float_divide=17,teleprinter=100}")
              .out == "1.414214\n");

    bench.write("echo.asm", "next WE 1\n LL 34\n WY 6 ..next\n KONIEC\n");
    bench.write("in.txt", "Zażółć 12 (gęślą) JAŹŃ\n");
    const Finished echo = bench.agree("echo.asm --input in.txt");
    CHECK(echo.out == bench.read("in.txt"));
    CHECK_THAT(echo.err, Contains("keyboard has no more input"));
}

TEST_CASE("board: the ODRA's readers and punches carry tapes longer than their rings", "[slow]") {
    const Bench bench("odra");
    const std::string five = rows_below(32, 3);
    const std::string eight = rows_below(256, 5);
    for (const auto& [reader, punch] : {std::pair(0, 5), {2, 5}, {8, 13}, {10, 13}}) {
        bench.write("tape", punch == 5 ? five : eight);
        bench.write("p.asm", fmt::format("next WE {}\n LL {}\n WY {} ..next\n KONIEC\n", reader,
                                         punch == 5 ? 34 : 31, punch));
        const Finished run = bench.agree(
            fmt::format("p.asm --reader{} tape --punch{} $engine.tape --set timing.reader=20 "
                        "--set timing.punch=15",
                        reader, punch));
        CHECK_THAT(run.err, Contains(fmt::format("reader {} has no more tape", reader)));
        CHECK(bench.read("board.tape") == bench.read("tape"));
    }
}

TEST_CASE("board: the ODRA has its keys, its protection and its hidden tracks", "[slow]") {
    const Bench bench("odra");
    bench.write("p.asm", " BLOK 64\nfirst CZK\n [299]=A\n [300]=A\n [7809]=A\n FB 61, B0, 7809\n"
                         " STOP 9\n KONIEC first\n");
    const Finished run = bench.agree("p.asm --set keys=0x7123456789 --set protect=300 --dump "
                                     "memory=$engine.memory --dump hidden=$engine.hidden");
    CHECK_THAT(run.err, Contains("stopped at STOP 0c11\nmachine time"));
    const std::string keys = from_hex("71 23 45 67 89");
    const std::string zero(5, '\0');
    CHECK(bench.read("board.memory").substr(5 * 299, 10) == zero + keys);
    CHECK(bench.read("board.hidden").substr(0, 15) == zero + keys + zero);
}

TEST_CASE("board: --realtime gives the ODRA the clocks of its original word time", "[slow]") {
    const Bench bench("odra");
    bench.write("p.asm", " A=1\n STOP\n KONIEC\n");
    std::atomic<std::uint64_t> clocks = 0;
    const auto overhear = [&](const Bytes& frame) {
        if (const Bytes request = contents_of_frame(frame); request[0] == 2 && request[1] == 2) {
            clocks = board::number_at(request, 7 + 0x18, 2);
        }
    };
    const Relay relay(bench, overhear, nullptr);
    bench.agree("p.asm --realtime --set drum.interleave=7", relay.port());
    CHECK(clocks == 12'000'000 * 60 / (2700 * 128));

    const Finished slow =
        bench.run(Bench::board_run(relay.port()) + "p.asm --realtime --set drum.rpm=60");
    CHECK(slow.status == 1);
    CHECK_THAT(slow.err, Contains("cannot keep the pace of drum.rpm = 60"));
}

TEST_CASE("board: the attoWPU gives the model's text, lamps and memories", "[slow]") {
    const Bench bench("attowpu");
    CHECK(bench.agree("firmware/attowpu/greeting.att --dump registers=$engine.r").out ==
          "Hello from the attoWPU!\nI have 64 wires, and move one at a time.\n");

    bench.write("a.bin", "ABCD");
    write_attocode(bench, "unit {! 07H } code {! M_OD } send DATA 1(32) unit {! 0AH } "
                          "code {! LED_R1 } send unit {! 08H } code {! M_WR } send "
                          "unit {! 09H } code {! SQ_WR } send unit {! 0FH } send");
    CHECK_THAT(bench.agree("p.att --memory-a a.bin --dump b=$engine.b --dump queue=$engine.q").err,
               Contains("LED 1") && Contains("41424344"));
    CHECK(bench.read("board.b").starts_with("ABCD"));

    write_attocode(bench, "AJMP [again, 15] again: AJMP+15(2) !");
    CHECK_THAT(bench.agree("p.att").err, Contains("idle: "));
}

TEST_CASE("board: the attoWPU's keys and switches change at the scripted attocycle", "[slow]") {
    const Bench bench("attowpu");
    bench.write("keys.yaml",
                "input: {keys: AWC07., switches: [0x11111111, 0x2222, 0x33000033, 4]}");
    CHECK(bench.agree("firmware/attowpu/test_input.att --config keys.yaml").out ==
          "All checks passed\n");

    // IN_R0 runs after 32 + 8 + 7 attocycles.
    write_attocode(bench, "DATA 1(32) unit {! 0DH } code {! IN_R0 } send "
                          "unit {! 0BH } code {! TX_WN } send");
    bench.write("keys.yaml", "input: {events: [{at: 46, switches: [65]}, {at: 47, switches: [66]}, "
                             "{at: 48, switches: [67]}]}");
    CHECK(bench.agree("p.att --config keys.yaml").out == "B\n");
}

TEST_CASE("board: the attoWPU's LCD shows 5, 6 and 5 bits of each colour", "[slow]") {
    const Bench bench("attowpu");
    write_attocode(bench, "unit {! 0CH } code {! LCD_DB } send code {! LCD_BS } send "
                          "DATA [130] code {! LCD_AD } send DATA [0FF8049H] code {! LCD_WR } send "
                          "code {! LCD_BS } send DATA [0FFFFFFH] code {! LCD_WR } send");
    REQUIRE(bench.run(Bench::board_run() + "p.att --lcd p.png").status == 0);
    std::vector<std::uint32_t> expected(128 * 128);
    expected[130] = 0xFF824A;
    CHECK(read_lcd_picture(bench.read("p.png")) == expected);
}

TEST_CASE("board: a program that is too large for the profile is refused") {
    const Sandbox box;
    box.write("p.atc", std::string(65537, '\0'));
    const Finished run = box.run("oddcore board run p.atc --port absent");
    CHECK(run.status == 1);
    CHECK_THAT(run.err, Contains("65537 bytes of attocode memory, but memory.attocode is 65536"));
}

TEST_CASE("board: what does not suit the profile is said before the port is even opened") {
    const auto [source, options, message, refused] =
        GENERATE(table<std::string, std::string, std::string, bool>({
            {"unit {! 06H } code {! FADD } send", "",
             "error: in attocycle 16 the program uses the unit at 06H, which the board leaves out "
             "(units.fpu)",
             true},
            {"unit {! 0EH } code {! TI_ORT } send", "", "(units.timers)", true},
            {"unit {! 0EH } code {! TI_ORT } send", "--force", "warning: in attocycle 16", false},
            {"", "--set memory.a=65537", "a board has at most 65536 bytes", true},
            {"unit {! 07H } DATA [2048] code {! M_WRL } send code {! M_WR } send", "",
             "goes beyond the board's 8192 bytes of memory.a", false},
            {"unit {! 08H } DATA [1024] code {! M_WRL } send code {! M_OD } send", "",
             "goes beyond the board's 4096 bytes of memory.b", false},
            {"unit {! 0CH } DATA [1] code {! LCD_WR } send code {! LCD_DO } send", "",
             "reads a pixel back", false},
        }));
    const Sandbox box;
    write_attocode(box, source);
    const Finished run = box.run("oddcore board run p.att --port absent " + options);
    CHECK(run.status == 1);
    CHECK_THAT(run.err, Contains(message));
    CHECK((run.err.find("serial port absent") == std::string::npos) == refused);
}

TEST_CASE("board: a program that keeps within the profile gets no warning") {
    const Sandbox box;
    write_attocode(box, "unit {! 0EH } code {! 0 } send unit {! 07H } DATA [2047] code {! M_WRL } "
                        "send code {! M_WR } send unit {! 0CH } DATA [0FF824AH] code {! LCD_WR } "
                        "send code {! LCD_DO } send");
    CHECK_THAT(box.run("oddcore board run p.att --port absent").err,
               Catch::StartsWith("error: cannot open the serial port"));
}
