#include "helpers/catch.hpp"
#include "helpers/engines/attowpu.hpp"

namespace oddcore::attowpu {

using namespace test;

TEST_CASE("attowpu: TEMP stores, masks and outputs") {
    check_script(
        "temp TMP_OD = 0; TMP_OM = FFFFFFFF; TMP_WR 12345678; TMP_OD = 12345678; STOP = FFFFFFFF;"
        "TMP_WM FF00FF00; TMP_OM = FF00FF00; TMP_ODM = 12FF56FF; TMP_MD = 12345678;"
        "TMP_ME = 12FF56FF; TMP_OM = FF00FF00; TMP_MD; STOP; TMP_WRM AABBCCDD; TMP_OD = AA34CC78;"
        "#B = AA34CC78; #F = AA34CC78; TMP_CLR = 0; TMP_FLL = FFFFFFFF; #19 = 0");
}

TEST_CASE("attowpu: the register memory writes, steps and wraps") {
    check_script(
        "registers RG_WP 11; RG_WN 22; RG_NX; RG_WR 33; RG_AO = FFFFFF01; RG_OD = 33; RG_PR = 11;"
        "RG_PR = 22; RG_AO = FFFFFFFF; RG_NX = FFFFFF00; STOP = FFFFFFFF; RG_AD 105; RG_AD 7;"
        "RG_AO = FFFFFF07; RG_RES = FFFFFF05; RG_NX; RG_RES = FFFFFF05; #12 = FFFFFF05;"
        "#1F = FFFFFF05; #27 = FFFFFF06",
        {}, [](const AttoOutcome& outcome) {
            CHECK(outcome.hex(register_memory, 0, 8) == "00 00 00 11 00 00 00 33");
            CHECK(outcome.hex(register_memory, 1020, 4) == "00 00 00 22");
        });
}

TEST_CASE("attowpu: the register memory's mask") {
    check_script("registers RG_OM = FFFFFFFF; RG_WR 11223344; RG_WM FFFF0000; RG_WRM AAAAAAAA;"
                 "RG_OD = AAAA3344; RG_ODM = AAAAFFFF; RG_MD = AAAA3344; RG_ME = AAAAFFFF;"
                 "RG_OM = FFFF0000; STOP; RG_WNM BBBBBBBB; RG_WPM CCCCCCCC; RG_OD = BBBB3344;"
                 "RG_NX = CCCC0000");
}

TEST_CASE("attowpu: the attocode memory reads and writes, and its address saturates") {
    check_script(
        "attocode AM_OD = FFFFFF10; AM_OA = FF000000; AM_PR = FF000000; STOP = FFFFFFFF;"
        "AM_AD 7701FFFE; AM_WN 1AB; AM_WP CD; AM_OD = FFFFFFAB; AM_NX = FFFFFFCD; AM_NX = FFFFFF00;"
        "AM_OA = FF020000; #9 = FF020000; #F = FF020000; STOP; AM_WR 55; AM_OD = FFFFFF00; STOP;"
        "AM_AD FFFFFE; AM_NX; AM_WN 1; AM_NX; AM_PR; AM_OA = FFFFFFFE; STOP;"
        "AM_AD 0; AM_WP 77; AM_OA = FF000000; #13 = FFFFFF77",
        {}, [](const AttoOutcome& outcome) {
            CHECK(outcome.hex(attocode_memory, 0x1FFFE, 2) == "AB CD");
        });
}

TEST_CASE("attowpu: a memory controller's cells are big-endian, and of four sizes") {
    const auto [unit, memory, other] = GENERATE(table<std::string, MemoryIndex, MemoryIndex>(
        {{"memory_a", a_memory, b_memory}, {"memory_b", b_memory, a_memory}}));
    check_script(
        unit + " M_OCL = FFFFFFFF; M_SZ = 10; STOP = FFFFFFFF; M_WN 11223344; M_WP 55667788;"
               "M_OD = 11223344; M_NX = 55667788; M_24 = FF445566; M_16 = FFFF3344; M_8 = FFFFFF22;"
               "M_OCL = FFFFFFFC; M_16 = FFFFFFFD; M_24 = FFFFFFFE; M_32 = FFFFFFFF; M_CL 6 = "
               "FFFFFFFE;"
               "STOP; M_WRL 3; M_WR AABBCCDD; M_CL 4; M_WRL F; M_WR 1EE; M_PR; M_OAL = E;"
               "#12 = E; #1F = E; #27 = F",
        {}, [memory = memory, other = other](const AttoOutcome& outcome) {
            CHECK(outcome.hex(memory, 0, 16) == "11 22 33 44 55 66 77 88 00 BB CC DD 00 00 00 EE");
            CHECK(outcome.memories[other] == oddcore::Bytes(16));
        });
}

TEST_CASE("attowpu: a memory controller has 64 address bits, and drops what lies outside") {
    check_script(
        "memory_a M_PR; M_OAH = FFFFFFFF; M_NX = 0; STOP; M_WRL FFFFFFFF; M_NX; M_OAH = 1;"
        "M_OAL = 0; STOP; M_WR 11111111; M_OD = 0; STOP; M_WRH 40000000; M_WR 22222222; M_OD = 0;"
        "STOP; M_WRH 0; M_WRL 40000000; M_WR 33333333; M_WRL 1; M_WN A1B2C3D4; M_WP 44444444;"
        "M_OD = A1B20000; M_NX = 0",
        {.settings = {"memory.a=6"}}, [](const AttoOutcome& outcome) {
            CHECK(outcome.hex(a_memory, 0, 6) == "00 00 00 00 A1 B2");
        });
    check_script("memory_b M_WR 1; M_OD = 0; M_SZ = 0", {.settings = {"memory.b=0"}});
}

TEST_CASE("attowpu: SmallQueue is 32 cells of 32 bits") {
    check_script(
        "queue SQ_WR 89ABCDEF; SQ_PR; SQ_WRM 12345678; SQ_OA = FFFFFF1F; SQ_OD = 12345678;"
        "SQ_NX = 89ABCDEF; SQ_ODM = 89ABCDEF; SQ_MD; SQ_ME; SQ_I = FFFFFFFF; SQ_O = 89ABCDEF;"
        "STOP = FFFFFFFF; SQ_AD 25; SQ_OA = FFFFFF05; #11 = FFFFFF05; #1F = FFFFFF05; #25 = "
        "FFFFFF06");
}

TEST_CASE("attowpu: the LEDs keep four rows") {
    check_script("leds LED_R0 1; LED_R1 2; LED_R2 3; LED_R3 80000000 = FFFFFFFF; #5 7", {},
                 [](const AttoOutcome& outcome) {
                     CHECK(outcome.result.state["leds"].dump() == "[1,7,3,2147483648]");
                 });
}

TEST_CASE("attowpu: the text display writes, wraps and clears") {
    check_script(
        "text TX_ADR 9; TX_WR 78; TX_CLR; TX_OA = FFFFFF00; TX_PR = FFFFFF9F; STOP = FFFFFFFF;"
        "TX_WN 15A; TX_WN 48; TX_WR 69; TX_OD = FFFFFF69; TX_R = FFFFFF48; TX_NX = FFFFFF69; STOP;"
        "TX_ADR A0; TX_OA = FFFFFF00; STOP; TX_ADR 128; TX_WN 7; TX_WR 21; TX_OA = FFFFFF29;"
        "#A = FFFFFF29; #B; #C; #F; #14 = FFFFFF2A",
        {}, [](const AttoOutcome& outcome) {
            const std::vector<std::string> rows = outcome.result.state["text"];
            CHECK(rows == std::vector{"Hi" + std::string(38, ' '), " !" + std::string(38, ' '),
                                      std::string(40, ' '), std::string(39, ' ') + "Z"});
            CHECK(outcome.hex(text_memory, 40, 1) == "07");
        });
}

TEST_CASE("attowpu: the LCD writes and wraps") {
    check_script("lcd LCD_PR; LCD_AO = FFFF3FFF; STOP = FFFFFFFF; LCD_WN AA112233; LCD_WR 445566;"
                 "LCD_DO = FF445566; LCD_PR = FF112233; LCD_NX = FF445566; STOP; LCD_AD 4000;"
                 "LCD_AO = FFFF0000; STOP; LCD_AD 10081; LCD_AO = FFFF0081; #D = FFFF0081; #F; #14 "
                 "= FFFF0082;"
                 "LCD_R = FFFF0000",
                 {}, [](const AttoOutcome& outcome) {
                     CHECK(outcome.hex(lcd_memory, 0, 3) == "44 55 66");
                     CHECK(outcome.hex(lcd_memory, 3 * 16383, 6) == "11 22 33 00 00 00");
                 });
}

TEST_CASE("attowpu: the LCD writes one buffer and shows the other") {
    const std::string both = "lcd LCD_WR 10101; LCD_DB; LCD_BS; LCD_WR 20202; LCD_DO = FF020202";
    const auto [rest, shown, first, second] =
        GENERATE(table<std::string, int, std::string, std::string>({
            {"", 0, "01", "02"},
            {"; LCD_BS = FF010101", 1, "01", "02"},
            {"; LCD_SB = FF010101; LCD_DB = FF010101", 1, "01", "02"},
            {"; LCD_SB; LCD_BS = FF010101", 0, "01", "02"},
            {"; LCD_NX; LCD_CLR = FF000000; LCD_AO = FFFF0000", 0, "01", "00"},
            {"; LCD_BS; LCD_CLR = FF000000", 1, "00", "02"},
        }));
    check_script(both + rest, {},
                 [shown = shown, first = first, second = second](const AttoOutcome& outcome) {
                     CHECK(outcome.result.state["lcd_buffer"] == shown);
                     CHECK(outcome.hex(lcd_memory, 0, 1) == first);
                     CHECK(outcome.hex(lcd_memory, 3 * 16384, 1) == second);
                 });
}

TEST_CASE("attowpu: the input controller reads switches, and keys in the order of their codes") {
    const std::string held = "input.keys=a w B 7 . 0";
    check_script("input IN_DO = 0; IN_R0 = 80000001; IN_R1 = 2; IN_R2 = 3; IN_R3 = 0; IN_RK = 1; "
                 "STOP = FFFFFFFF;"
                 "IN_DO = 1; STOP; IN_SK 101 = 16; STOP; IN_SK 2 = 1A; STOP; IN_SK 3 = 0; STOP; "
                 "IN_SK 80 = 0;"
                 "IN_RN = 1; STOP; IN_SN 1 = 8; STOP; IN_SN 2 = B; #A = B; #F = B; #12 = 80000001",
                 {.settings = {held, "input.switches=0x80000001,2,3"}});
    check_script("input IN_RK = 0; IN_RN = 0");
    check_script("input IN_RK = FFFFFF01; IN_RN = FFFFFF01; IN_R0 = 0",
                 {.settings = {held, "input.byte_mode=true"}});
}

TEST_CASE("attowpu: a unit that is left out runs nothing and drives nothing") {
    const auto [unit, command] = GENERATE(table<std::string, std::string>({{"registers", "RG_OD"},
                                                                           {"alu", "BOOL 1"},
                                                                           {"fpu", "FABS 1"},
                                                                           {"memory_a", "M_OD"},
                                                                           {"memory_b", "M_OD"},
                                                                           {"queue", "SQ_OD"},
                                                                           {"leds", "LED_R0 1"},
                                                                           {"text", "TX_OD"},
                                                                           {"lcd", "LCD_DO"},
                                                                           {"input", "IN_DO"},
                                                                           {"timers", "TI_DO"},
                                                                           {"speaker", "#0 1"}}));
    check_script(unit + " " + command + " = FFFFFFFF; out OUT_D = 0",
                 {.settings = {"units." + unit + "=false"}}, [](const AttoOutcome& outcome) {
                     CHECK(std::ranges::count(outcome.retired(), 1, &Retire::command) == 1);
                     CHECK(outcome.result.state["leds"][0] == 0);
                     CHECK(outcome.result.state["speaker"] == 0);
                 });
}

} // namespace oddcore::attowpu
