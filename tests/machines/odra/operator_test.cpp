// What a debugger does to the model between two instructions.

#include "helpers/catch.hpp"
#include "helpers/engines/odra_loaded_model.hpp"
#include "oddcore/support/error.hpp"

#include <systemc>

using namespace oddcore;
using namespace oddcore::test;
using Catch::Contains;

TEST_CASE("odra: Start goes on at the K of a STOP, and takes no time") {
    LoadedOdra odra(" STOP 7 ..5\\ BLOK 5\\ CZK\\ STOP ..*");
    REQUIRE(odra.run() == Pause::halt);
    CHECK(odra["word_times"] == 128 + 3);
    odra.engine.operate("keys", odra::word_mask);
    odra.engine.carry_on();
    REQUIRE(odra.run() == Pause::halt);
    CHECK(odra["a"] == odra::word_mask);
    CHECK(odra["word_times"] == 2 * 128 + 6 + 3);
    odra.engine.carry_on();
    CHECK(odra.run() == Pause::halt);
    CHECK(odra.engine.progress().steps == 4);
    CHECK(sc_core::sc_time_stamp().to_seconds() == Approx((3 * 128 + 6 + 3) / (45.0 * 128)));

    CHECK_THROWS_WITH(odra.engine.operate("keys", odra::word_mask + 1), Contains("39 keys"));
    CHECK_THROWS_WITH(odra.engine.operate("lever", 1), Contains("no control 'lever'"));
}

TEST_CASE("odra: each register can be set to what it holds, and to no more") {
    LoadedOdra odra(" STOP");
    const std::vector<std::tuple<std::string, std::string, std::int64_t, std::int64_t>> registers{
        {"a", "/a", odra::word_mask, odra::word_mask + 1},
        {"b1", "/b/1", 8191, 8192},
        {"b6", "/b/6", 8191, -1},
        {"b7", "/b/7", odra::word_mask, -1},
        {"exponent", "/exponent", -64, -65},
        {"exponent", "/exponent", 63, 64},
        {"next", "/next", 8191, 8192},
        {"u", "/u", 1, 2},
        {"z", "/z", 1, 2},
        {"v", "/v", 1, 2},
        {"omega", "/omega", 1, 2}};
    for (const auto& [name, path, fitting, too_much] : registers) {
        INFO(name);
        nlohmann::ordered_json expected = odra.engine.state();
        nlohmann::ordered_json& shown = expected[nlohmann::ordered_json::json_pointer(path)];
        shown = shown.is_boolean() ? nlohmann::ordered_json(true) : nlohmann::ordered_json(fitting);
        odra.engine.write_register(name, fitting);
        CHECK_THROWS_WITH(odra.engine.write_register(name, too_much), Contains("does not fit"));
        CHECK(odra.engine.state().dump() == expected.dump());
    }
    for (const char* name : {"b0", "b8", "b12", "b", "", "word_times"}) {
        CHECK_THROWS_WITH(odra.engine.write_register(name, 0), Contains("no register"));
    }
}

TEST_CASE("odra: changing the next address drops a sum that was sent to R") {
    const unsigned next = GENERATE(0, 2);
    LoadedOdra odra(" R=[w]\\w STOP 1\\ STOP 2");
    odra.run(1);
    odra.engine.write_register("next", next);
    odra.run(1);
    CHECK(odra["stop_n"] == (next == 0 ? 1 : 2));
}

TEST_CASE("odra: memory can be written in any run of bytes, past protection") {
    LoadedOdra odra(" A=[63*128]\\ B7=[63*128-1]\\ B1=0\\ BF 62, B1, 62*128\\ STOP");
    // The last two bytes of the ferrite, and the first three of the fixed track.
    const std::uint64_t offset = 5 * 63 * 128 - 2;
    odra.engine.write_memory(0, offset, Bytes{0x12, 0x34, 0xFF, 0x56, 0x78});
    odra.engine.write_memory(1, 5 * 128 + 4, Bytes{9});
    odra.run();
    CHECK(odra["a"] == 0x7F'5678'0000);
    CHECK(odra.engine.state()["b"][7] == 0x1234);
    Bytes bytes(4);
    odra.engine.read_memory(0, offset + 1, bytes);
    CHECK(bytes == Bytes{0x34, 0x7F, 0x56, 0x78});
    CHECK(odra.engine.memory(0).at(5 * 62 * 128 + 4) == 9);

    CHECK_THROWS_AS(odra.engine.write_memory(0, 5 * 8192 - 3, bytes), Error);
    CHECK_THROWS_AS(odra.engine.write_memory(1, UINT64_MAX, bytes), Error);
    CHECK_THROWS_WITH(LoadedOdra(" STOP", {"variant=1003"}).engine.write_memory(1, 0, bytes),
                      Contains("no hidden tracks"));
}

TEST_CASE("odra: a restored machine finds its drum and its devices as they were") {
    // The printer's period is 576 word times, and it first moves a code in word time 130.
    LoadedOdra odra(" WY 6\\ WY 6\\ CZK\\ WE 1", {"keys=3"});
    odra.run(1);
    SavedState saved = odra.engine.save();
    odra.engine.operate("keys", 4);
    REQUIRE(odra.run() == Pause::input);

    // Far more time than the kernel has, in whole revolutions.
    const std::uint64_t later = GENERATE(std::uint64_t{0}, std::uint64_t{1} << 60U);
    saved.numbers.at("tally.word_times").at(0) += later;
    const auto before = sc_core::sc_time::from_value(sc_core::sc_time_stamp().value());
    for (int again = 0; again < 100; ++again) {
        odra.engine.restore(saved);
    }
    odra.run(1);
    CHECK(odra["word_times"] == later + 130 + 576 + 1);
    CHECK((sc_core::sc_time_stamp() - before).to_seconds() < (128 + 576) / (45.0 * 128));
    odra.run(1);
    CHECK(odra["a"] == 3);
}

TEST_CASE("odra: a saved state that lies is refused") {
    LoadedOdra odra(" WE 0\\ STOP", {}, Bytes{1, 2});
    odra.run(1);
    const SavedState saved = odra.engine.save();
    const std::map<std::string, std::uint64_t> lies{
        {"registers.a", odra::word_mask + 1},
        {"registers.m", odra::word_mask + 1},
        {"registers.sent_to_r", odra::word_mask + 1},
        {"registers.next", 8192},
        {"registers.b1_to_b6", 8192},
        {"registers.exponent", 128},
        {"registers.flags", 16},
        {"tally.word_times", UINT64_MAX},
        {"keys", odra::word_mask + 1},
        {"reader0.position", 3},
        {"reader0.busy_for", 21},
        {"teleprinter.printer.set", 4},
        {"teleprinter.keyboard.shifts.set", 2}, // small letters, but not in small mode
        {"teleprinter.keyboard.codes", 32}};
    for (const auto& [name, value] : lies) {
        SavedState lying = saved;
        std::vector<std::uint64_t>& numbers = lying.numbers.at(name);
        numbers.assign(std::max<std::size_t>(numbers.size(), 1), value);
        CHECK_THROWS_WITH(odra.engine.restore(lying), Contains("'" + name + "'"));
    }
    odra.engine.restore(saved);
    CHECK(odra.run() == Pause::halt);
}
