// Every expected time is worked out here from the four phases.

#include "helpers/catch.hpp"
#include "helpers/engines/odra.hpp"

#include <fmt/format.h>

namespace oddcore::odra {

using namespace test;
using Times = std::vector<std::uint64_t>;

namespace {

/// On ferrite an instruction takes three word times and its execution.
const std::string on_ferrite = " BLOK 61*128\\";
const std::string start_on_ferrite = "start=7808";

} // namespace

TEST_CASE("odra: straight-line code takes 129, 7 or 4 word times for each instruction") {
    const auto [origin, settings, each] =
        GENERATE(table<int, std::vector<std::string>, std::uint64_t>({
            {0, {}, 129},
            {126, {}, 129}, // across the end of a track
            {0, {"drum.interleave=7"}, 7},
            {0, {"drum.interleave=3"}, 3 + 128}, // one too few
            {0, {"drum.interleave=5"}, 5},
            {7808, {}, 4},
            {7808, {"variant=1013", "drum.interleave=7"}, 4},
            {7808, {"variant=1003"}, 129},
            {7808, {"variant=1003-umcs", "drum.interleave=7"}, 7},
        }));
    Setup setup{.settings = settings};
    setup.settings.push_back(fmt::format("start={}", origin));
    execute_odra(
        fmt::format(" BLOK {}\\ A=1\\ A=A+2\\ B1=A\\ NIC\\ STOP", origin), setup,
        [each = each](const OdraOutcome& run) { CHECK(run.durations() == Times(4, each)); });
}

TEST_CASE("odra: the first instruction is sought from word time 0") {
    const auto [start, fetched_in] =
        GENERATE(table<int, int>({{0, 128}, {1, 1}, {127, 127}, {130, 2}}));
    execute_odra(fmt::format(" BLOK {}\\ STOP", start),
                 {.settings = {fmt::format("start={}", start)}},
                 [fetched_in = fetched_in](const OdraOutcome& run) {
                     CHECK(run.result.state["word_times"] == fetched_in + 3);
                     CHECK(run.result.state["drum_wait"] == fetched_in - 1);
                     CHECK(run.result.state["seconds"].get<double>() ==
                           Approx((fetched_in + 3) / (45.0 * 128)));
                 });
}

TEST_CASE("odra: an operand that is just missed costs a revolution") {
    // Fetched in word time 10, so the search takes up 11, and 12 is the first that can read.
    const auto [operand, read_in] = GENERATE(
        table<int, std::uint64_t>({{11, 139}, {12, 12}, {10, 138}, {1000, 104}, {7808 + 11, 12}}));
    const std::string instruction =
        GENERATE("A=[{}]", "[{}]=A", "[{0}]=[{0}]", "AC=[{}]", "[{}]=AC");
    execute_odra(" BLOK 10\\ " + fmt::format(fmt::runtime(instruction), operand),
                 {.settings = {"start=10", "protect=11"}, .max_steps = 1},
                 [read_in = read_in](const OdraOutcome& run) {
                     CHECK(run.steps().at(0).time == read_in + 1);
                     CHECK(run.steps().at(0).find_operand == read_in - 11);
                 });
}

TEST_CASE("odra: SKS skips just enough to find its subroutine at once") {
    execute_odra(" BLOK 10\\ SKS 20\\ STOP 0..*\\ BLOK 22\\ NIC ..20", {.settings = {"start=10"}},
                 [](const OdraOutcome& run) {
                     // It writes in 20, and 21 is the search for 22. The link is then a turn away.
                     const std::vector<Retire> steps = run.steps();
                     CHECK(steps.at(0).time == 21);
                     CHECK(steps.at(1).time == 22 + 3);
                     CHECK(steps.at(2).time == 128 + 20 + 3);
                     CHECK(steps.at(3).time == 256 + 11 + 3);
                 });
}

TEST_CASE("odra: a sum sent to R needs no search") {
    execute_odra(" R=[word] ..*\\ BLOK 50\\word STOP", {}, [](const OdraOutcome& run) {
        CHECK(run.steps().at(0).time == 128 + 50 + 1);
        CHECK(run.durations() == Times{4});
    });
}

TEST_CASE("odra: each instruction executes for its own time, which can be configured") {
    const auto [instruction, key, usual, with_key_at_9] =
        GENERATE(table<std::string, std::string, std::uint64_t, std::uint64_t>({
            {"LL 0", "shift", 1, 1},
            {"AP 5", "shift", 5, 45},
            {"CP 64+3", "shift", 3, 27},
            {"ALD 256+200", "shift", 200, 1800},
            {"DZD 82", "long_divide", 82, 738},
            {"DZD 256", "long_divide", 1, 1},
            {"M=B7, M, AM=A*M", "multiply", 40, 9},
            {"M=B7, A+M, AM=A*M", "multiply", 1, 1}, // the sum overflows
            {"M=B7, M, A=A/M", "divide", 43, 9},
            {"M=0, M, A=A/M", "divide", 1, 1},
            {"AC=B7", "float_add", 1, 1},
            {"AC=AC-B7", "float_add", 8, 9},
            {"AC=AC*B7", "float_multiply", 44, 9},
            {"AC=AC/B7", "float_divide", 47, 9},
            {"AC=AC/B0", "float_divide", 1, 1},
        }));
    const bool configures = GENERATE(false, true);
    Setup setup{.settings = {start_on_ferrite}, .max_steps = 2};
    if (configures) {
        setup.settings.push_back("timing." + key + "=9");
    }
    const std::uint64_t expected = 3 + (configures ? with_key_at_9 : usual);
    execute_odra(on_ferrite + " B7=A=[half]\\ " + instruction + "\\half DS 1k1", setup,
                 [&](const OdraOutcome& run) { CHECK(run.durations() == Times{expected}); });
}

TEST_CASE("odra: a block transfer wraps round its track, and moves each word as it passes") {
    const std::string source = on_ferrite + " B1=3\\ BF 62,B1,126\\ STOP\\"
                                            " BLOK 0\\ DS 30,40\\ BLOK 126\\ DS 10,20";
    const auto moves = [](const OdraOutcome& run) {
        std::string text;
        for (const Retire& record : run.records_as<Retire>()) {
            text += record.write == Write::none
                        ? ""
                        : fmt::format("{}:{}={} ", record.time - 1, record.write_address - 62 * 128,
                                      record.write_value);
        }
        return text;
    };
    execute_odra(source, {.settings = {start_on_ferrite}}, [&](const OdraOutcome& run) {
        CHECK(moves(run) == "126:126=10 127:127=20 128:0=30 129:1=40 ");
    });
    // 126 × 7 is 114 modulo 128.
    execute_odra(source, {.settings = {start_on_ferrite, "drum.interleave=7"}},
                 [&](const OdraOutcome& run) {
                     CHECK(moves(run) == "114:126=10 121:127=20 128:0=30 135:1=40 ");
                 });
    // The sectors are 42, 85, 0 and 43, so the last word comes second.
    execute_odra(source, {.settings = {start_on_ferrite, "drum.interleave=43"}},
                 [&](const OdraOutcome& run) {
                     CHECK(moves(run) == "42:126=10 43:1=40 85:127=20 128:0=30 ");
                 });
}

TEST_CASE("odra: a whole track moves within two revolutions") {
    const int interleave = GENERATE(1, 7, 127);
    const int first = GENERATE(0, 6, 7);
    execute_odra(fmt::format("{} B1=127\\ FB 61,B1,{}\\ STOP", on_ferrite, first),
                 {.settings = {start_on_ferrite, fmt::format("drum.interleave={}", interleave)}},
                 [&](const OdraOutcome& run) {
                     // Fetched in word time 5, it can start in 7.
                     const std::uint64_t start = 7 + (first * interleave + 128 - 7) % 128;
                     CHECK(run.steps().at(1).time == start + 128);
                 });
}

TEST_CASE("odra: an instruction waits only for its own device") {
    Image image = odra_image(on_ferrite + " WY 6\\ WY 5\\ WE 0\\ WE 2\\ WE 0\\ WY 13\\ WY 5\\"
                                          " SKBG B1,++\\ WE 1\\ STOP");
    image.attachments = {{"tapes.reader0", {1, 2}}, {"tapes.reader2", {3}}};
    const auto moved_in = [](const OdraOutcome& run) {
        Times times;
        for (const Retire& step : run.steps()) {
            times.push_back(step.time - 1);
        }
        return times;
    };
    // 5760 word times a second give periods of 19.2, 38.4 and 576.
    execute_odra(image, {"A", {start_on_ferrite}}, [&](const OdraOutcome& run) {
        CHECK(moved_in(run) == Times{3, 7, 11, 15, 11 + 20, 35, 7 + 39, 50, 3 + 576, 583});
        CHECK(run.result.state["device_wait"] == (31 - 19) + (46 - 39) + (579 - 54));
        CHECK(run.result.state["drum_wait"] == 0);
    });
    execute_odra(image, {"A", {start_on_ferrite, "drum.rpm=600", "timing.reader=1000"}},
                 [&](const OdraOutcome& run) {
                     CHECK(moved_in(run) == Times{3, 7, 11, 15, 19, 23, 27, 31, 3 + 128, 135});
                 });
}

} // namespace oddcore::odra
