// The units that count attocycles. A step of a script is 81 of them, which is 51 in hexadecimal.

#include "helpers/catch.hpp"
#include "helpers/engines/attowpu.hpp"

#include <fmt/format.h>

namespace oddcore::attowpu {

using namespace test;

namespace {

/// The attocycles, counted from 1, in which SmallQueue stepped.
std::vector<std::size_t> queue_steps(const AttoOutcome& outcome) {
    std::vector<std::size_t> steps;
    const std::vector<Retire> records = outcome.retired();
    for (std::size_t i = 0; i < records.size(); ++i) {
        if (records[i].queue_step != QueueStep::none) {
            steps.push_back(i + 1);
        }
    }
    return steps;
}

} // namespace

TEST_CASE("attowpu: each timer counts attocycles while it runs") {
    const int timer = GENERATE(0, 1, 2, 3);
    check_script(fmt::format(
        "timers TI_OV{0} = FFFF0000; TI_TR{0}; TI_OV{0} = FFFF0051; TI_OV{1} = FFFF0000;"
        "TI_TS{0}; TI_OV{0} = FFFF00F3; STOP = FFFFFFFF; TI_TF{0} 71234; TI_DO = FFFF00F3;"
        "TI_OV{0} = FFFF1234; #1B = FFFF1234; #1F = FFFF1234; #20 = FFFFFFFF",
        timer, (timer + 1) % 4));
}

TEST_CASE("attowpu: a timer refills when it overflows, and reading the overflows resets them") {
    // From FFFF it overflows in attocycles 1, 11 ... 81: nine times, the last just before the read.
    // It overflows 8 more times by 162, and at 243 it is two past its fill of FFF6.
    check_script(fmt::format("timers TI_AF{0} FFF6; TI_TF{0} FFFF; TI_TR{0}; TI_OC{0} = FFFF0009;"
                             "TI_OC{0} = FFFF0008; TI_OV{0} = FFFFFFF8",
                             GENERATE(0, 1, 2, 3)));
    check_script("timers TI_AF0 FFFF; TI_TF0 FFFF; TI_TR0; TI_OC0 = FFFF0051");
}

TEST_CASE("attowpu: the stalls of long commands are invisible to the timers") {
    check_script(
        "timers TI_TR2; lcd LCD_CLR; fpu FSIN 7F000000; alu DIV 5; memory_a M_WR; text TX_CLR;"
        "timers TI_OV2 = FFFF01E6"); // 6 * 81
}

TEST_CASE("attowpu: the millisecond timer follows clock_hz") {
    // With 48 attocycles to a millisecond, the reads fall in attocycles 48, 129, 210 and 291.
    check_script("timers TI_ORT = 1; TI_ORT = 2; TI_ORT = 4; TI_ORT = 6",
                 {.settings = {"clock_hz=48000"}});
    check_script("timers TI_ORT = 0", {.settings = {"clock_hz=48001"}});
    const auto [wait, milliseconds] = GENERATE(table<int, std::uint32_t>({{23951, 2}, {23952, 3}}));
    execute_atto(fmt::format("ADDR [0EH, 8] CTRL [TI_ORT, 7] DATA 1(32) 48({}) 0 GO", wait), {},
                 [expected = milliseconds](const AttoOutcome& outcome) {
                     CHECK(outcome.data() == expected);
                 });
}

TEST_CASE("attowpu: SmallQueue steps after its countdown, then at its fill, up to its last cell") {
    const std::size_t start = 3 * attocycles_in_script_step + command_in_script_step;
    const auto steps_are = [&](const std::vector<std::size_t>& delays) {
        return [=](const AttoOutcome& outcome) {
            std::vector<std::size_t> steps = queue_steps(outcome);
            std::ranges::for_each(steps, [&](std::size_t& step) { step -= start; });
            CHECK(steps == delays);
        };
    };
    check_script("queue SQ_AD 1D; SQ_CD 7; SQ_FL 14; SQ_R; SQ_OA = FFFFFF1F", {},
                 steps_are({7, 27, 47}));
    check_script("queue SQ_AD 1D; SQ_CD 0; SQ_FL 0; SQ_R; SQ_OA = FFFFFF1F", {},
                 steps_are({1, 2, 3}));
    // A stall does not count, and a stop keeps the countdown: 200 is 162 before it and 38 after.
    check_script(
        "queue SQ_AD 1F; SQ_CD 100C8; SQ_FL 1; SQ_R; lcd LCD_CLR; queue SQ_S; SQ_S; SQ_R; STOP", {},
        steps_are({4 * 81 + 38}));
}

TEST_CASE("attowpu: a running SmallQueue captures the bus, and plays it back") {
    const std::string capture =
        "ADDR [9, 8] DATA [28] CTRL [SQ_AD, 7] GO DATA [0] CTRL [SQ_I, 7] GO "
        "CTRL [SQ_R, 7] CTRL+7 1 DATA+28 1111 CTRL+7 0 ";
    execute_atto(capture, {}, [](const AttoOutcome& outcome) {
        CHECK(outcome.hex(queue_memory, 4 * 28, 16) ==
              "00 00 00 08 00 00 00 0C 00 00 00 0E 00 00 00 0F");
    });
    execute_atto(capture + "DATA [28] CTRL [SQ_AD, 7] GO CTRL [SQ_O, 7] GO DATA 1(32) "
                           "CTRL [SQ_R, 7] CTRL+7 1 48(4) 0",
                 {}, [](const AttoOutcome& outcome) {
                     std::vector<std::uint32_t> seen;
                     const std::vector<Retire> records = outcome.retired();
                     for (const Retire& record : std::span(records).last(6)) {
                         seen.push_back(data_bus.read(record.bus));
                     }
                     CHECK(seen == std::vector<std::uint32_t>{8, 12, 14, 15, 15, 15});
                 });
}

TEST_CASE("attowpu: the speaker's wave has a quarter of FRQ as its frequency") {
    // 100 Hz at 40000 attocycles a second has an edge every 200. The command is attocycle 48.
    const auto [attocycles, level] = GENERATE(
        table<std::uint64_t, bool>({{247, false}, {248, true}, {447, true}, {448, false}}));
    execute_atto("DATA [70000H + 400] ADDR [0FH, 8] CTRL [55H, 7] GO 48(1000) 0",
                 {.settings = {"clock_hz=40000"}, .max_steps = attocycles},
                 [level = level](const AttoOutcome& outcome) {
                     CHECK(outcome.result.state["speaker"] == 400);
                     CHECK(outcome.result.state["speaker_level"] == level);
                 });
}

TEST_CASE("attowpu: scripted input changes at its attocycle, in order of time") {
    // The reads come after 47, 128, 209, 290 and 371 attocycles.
    check_script("input IN_RK = 3; IN_RK = 16; IN_RK = 16; IN_R1 = 9; IN_RK = 0",
                 {.settings = {"clock_hz=100000", "input.keys=D",
                               "input.events=[{at_ms: 3, keys: ''}, {at: 128, keys: W},"
                               "{at: 210, keys: X, switches: [0, 9]}]"}});
}

} // namespace oddcore::attowpu
