#include "helpers/catch.hpp"
#include "helpers/engines/attowpu.hpp"
#include "oddcore/machines/registry.hpp"

#include <fmt/format.h>

#include <bit>
#include <set>

namespace oddcore::attowpu {

using namespace test;

namespace {

std::vector<std::uint32_t> last_addresses(const AttoOutcome& outcome, std::size_t count) {
    const std::vector<Retire> records = outcome.retired();
    std::vector<std::uint32_t> addresses;
    for (const Retire& record : std::span(records).last(count)) {
        addresses.push_back(record.address);
    }
    return addresses;
}

/// Runs with no step limit, so that only an idle loop or a halt ends it.
void expect_idle(const std::string& source, std::vector<std::string> settings,
                 const AttoCheck& check) {
    std::set<std::uint64_t> steps;
    execute_atto(source, {"", std::move(settings), unlimited}, [&](const AttoOutcome& outcome) {
        CHECK(outcome.result.stop == Stop::idle);
        steps.insert(outcome.result.steps);
        check(outcome);
    });
    CHECK(steps.size() == 1);
}

/// Whether the model finds the program idle within 300,000 attocycles.
bool goes_idle(const std::string& source) {
    const Machine& machine = machine_named("attowpu");
    const InputLog input;
    Engine& model = model_of(machine);
    model.load(atto_image(source), machine.default_config(), input);
    return model.advance({300'000, unlimited, true}, nullptr) == Pause::idle;
}

const std::string loop_from_here = "AJMP [again, 15] again: ";
const std::string loop_back = " AJMP+15 0 AJMP+15 1";

} // namespace

TEST_CASE("attowpu: an attoinstruction clears, sets or inverts one wire, and any halt halts") {
    execute_atto("0 111 0 0 1 ! 3 ! 62 1 $C5 4 1", {}, [](const AttoOutcome& outcome) {
        CHECK(outcome.result.stop == Stop::halt);
        CHECK(outcome.result.steps == 8);
        CHECK(outcome.result.state["bus"] == 0x3000000000000002);
        CHECK(outcome.result.state["bus_hex"] == "3000000000000002");
        CHECK(outcome.result.state["apc"] == 7);
    });
}

TEST_CASE(
    "attowpu: a command runs on a rising edge, or when the address changes under a high bit") {
    execute_atto("ADDR [0AH, 8] CTRL+7 1 CTRL+7 1 CTRL+6 1 DATA 1 ADDR+7 1 ADDR+7 1 ADDR 1 ADDR 0",
                 {}, [](const AttoOutcome& outcome) {
                     std::vector<std::pair<std::uint32_t, std::uint32_t>> commands;
                     for (const Retire& record : outcome.retired()) {
                         if (record.command != 0) {
                             commands.emplace_back(record.address, record.unit());
                         }
                     }
                     CHECK(commands == decltype(commands){{8, 0x0A}, {12, 0x0B}, {15, 0x0B}});
                 });
}

TEST_CASE("attowpu: the data bus is the AND of the core and every unit that drives it") {
    check_script("temp TMP_WR FF0FF0FF; registers RG_WR F0FFFF3F; text TX_WR F3; TX_OD = FFFFFFF3;"
                 "registers RG_OD = F0FFFF33; temp TMP_OD = F00FF033; leds LED_R0 7FFFFFFE",
                 {}, [](const AttoOutcome& outcome) {
                     CHECK(outcome.result.state["leds"][0] == 0x700FF032);
                 });
}

TEST_CASE(
    "attowpu: the aPC shows each attoinstruction's address, and a command takes the one before") {
    check_script(
        "apc APC_O = FF000050; leds LED_R0 FFFFFFFF = FF0000A1; apc #4 = FFFFFFFF", {},
        [](const AttoOutcome& outcome) { CHECK(outcome.result.state["leds"][0] == 0xFF00007F); });
}

TEST_CASE("attowpu: after a jump the target is the next byte fetched") {
    using Addresses = std::vector<std::uint32_t>;
    execute_atto(
        "DATA [0FF010000H] CTRL [APC_W, 7] GO <10000H> AJMP [7FFFH, 15] AJMP+15 1 <17FFFH> 0 1", {},
        [](const AttoOutcome& outcome) {
            CHECK(outcome.retired()[39].next_address == 0x10000);
            CHECK(last_addresses(outcome, 3) == Addresses{0x1000F, 0x17FFF, 0x18000});
        });
    // The block is that of the jumping instruction, even when it is the block's last.
    execute_atto(
        "AJMP [7FF0H, 15] AJMP+15 ! <100H> 0 | <7FF0H> AJMP+15 0 AJMP+1 [100H, 14] AJMP+15 1",
        {.max_steps = 33}, [](const AttoOutcome& outcome) {
            CHECK(last_addresses(outcome, 2) == Addresses{0x7FFF, 0x4100});
        });
    execute_atto("CTRL [APC_R, 7] GO", {.max_steps = 9}, [](const AttoOutcome& outcome) {
        CHECK(last_addresses(outcome, 2) == Addresses{7, 0});
    });
}

TEST_CASE("attowpu: beyond its memory the core fetches zeros, and the address wraps") {
    execute_atto(
        "DATA [0FFFFFEH] CTRL [APC_W, 7] GO", {.max_steps = 43}, [](const AttoOutcome& outcome) {
            CHECK(last_addresses(outcome, 3) == std::vector<std::uint32_t>{0xFFFFFE, 0xFFFFFF, 0});
            CHECK(outcome.retired()[41].insn == 0);
        });
}

TEST_CASE("attowpu: attocode can rewrite the very next bytes") {
    const int distance = GENERATE(0, 1, 2, 3);
    execute_atto(
        fmt::format("ADDR [1, 8] DATA [next + {}] CTRL [AM_AD, 7] GO DATA [0FFH] CTRL [AM_WR, 7] "
                    "CTRL+7 1 next: AJMP 111111",
                    distance),
        {}, [&](const AttoOutcome& outcome) {
            CHECK(outcome.result.stop == Stop::halt);
            CHECK(std::popcount(jump_bus.read(outcome.result.state["bus"])) == distance);
        });
}

TEST_CASE("attowpu: a loop that changes nothing is idle at the same attocycle on every engine") {
    const std::string copy_key =
        "DATA 1(32) " + loop_from_here +
        "ADDR [0DH, 8] CTRL [IN_RK, 7] GO ADDR [0AH, 8] CTRL [LED_R0, 7] GO" + loop_back;
    expect_idle(loop_from_here + loop_back, {},
                [](const AttoOutcome& outcome) { CHECK(outcome.result.steps < 40); });
    expect_idle("DATA [again] CTRL [APC_W, 7] again: CTRL+7 0 CTRL+7 1", {},
                [](const AttoOutcome& outcome) { CHECK(outcome.result.state["apc"] == 39); });
    expect_idle(copy_key, {"input.events=[{at: 5000, keys: W}]"},
                [](const AttoOutcome& outcome) { CHECK(outcome.result.state["leds"][0] == 22); });
    expect_idle("ADDR [9, 8] DATA [300] CTRL [SQ_FL, 7] GO CTRL [SQ_I, 7] GO CTRL [SQ_R, 7] GO " +
                    loop_from_here + loop_back,
                {}, [](const AttoOutcome& outcome) {
                    CHECK(outcome.hex(queue_memory, 124, 4) == "00 00 01 2C");
                });
    execute_atto(copy_key, {.max_steps = 9000}, [](const AttoOutcome& outcome) {
        CHECK(outcome.result.stop == Stop::step_limit);
    });
}

TEST_CASE("attowpu: a loop is not idle while anything can still change") {
    const auto [body, idle] = GENERATE(table<std::string, bool>({
        {"DATA ! ADDR [2, 8] CTRL [TMP_WR, 7] GO",
         true}, // a period of two rounds, and nothing to see
        {"DATA [5] ADDR [3, 8] CTRL [RG_WN, 7] GO", true}, // once all 256 cells hold 5
        {"ADDR [0EH, 8] CTRL [STOP, 7] GO", true},
        {"DATA ! ADDR [0AH, 8] CTRL [LED_R2, 7] GO", false},
        {"DATA+31 ! ADDR [0FH, 8] GO", false},
        {"DATA+31 ! ADDR [0BH, 8] CTRL [TX_WR, 7] GO", false},
        {"ADDR [0CH, 8] CTRL [LCD_DB, 7] GO CTRL [LCD_BS, 7] GO", false},
        {"ADDR [0EH, 8] CTRL [TI_ORT, 7] GO", false},
        {"ADDR [7, 8] CTRL [M_NX, 7] GO", false},
        {"ADDR [7, 8] DATA [1] CTRL [M_32, 7] GO CTRL [M_WR, 7] GO CTRL [M_16, 7] GO CTRL [M_WR, "
         "7] GO",
         false},
        {"DATA 1(32) ADDR [2, 8] CTRL [TMP_FLL, 7] GO ADDR [5, 8] CTRL [OUT_D, 7] GO ADDR [4, 8] "
         "CTRL [SUB, 7] GO",
         false},
    }));
    CAPTURE(body);
    CHECK(goes_idle(loop_from_here + body + loop_back) == idle);
}

} // namespace oddcore::attowpu
