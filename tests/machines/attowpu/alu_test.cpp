#include "helpers/catch.hpp"
#include "helpers/engines/attowpu.hpp"

#include <fmt/format.h>

using namespace oddcore::test;

namespace {

/// Each row is `COMMAND DATA TEMP RESULT`. OUT holds 5A5A5A5A before each.
void check_rows(const std::string& unit, const std::vector<std::string>& rows) {
    std::string script = "out STOP";
    for (const std::string& row : rows) {
        std::array<std::string, 4> words;
        std::istringstream(row) >> words[0] >> words[1] >> words[2] >> words[3];
        script +=
            fmt::format("; alu NOTB A5A5A5A5; temp TMP_WR {3}; {0} {1} {2}; out OUT_D = {4}; STOP",
                        unit, words[0], words[1], words[2], words[3]);
    }
    check_script(script);
}

} // namespace

TEST_CASE("attowpu: the ALU adds and subtracts, with carries and overflows") {
    check_rows("alu",
               {"ZERO 7 7 0", "ADD FFFFFFFF 3 2", "SADD 7FFFFFFF 1 80000000", "SUB 2 3 FFFFFFFF",
                "SSUB 80000000 1 7FFFFFFF", "CR FFFFFFFF 1 1", "CR FFFFFFFE 1 0",
                "CR 80000000 80000000 1", "BO 2 3 1", "BO 3 3 0", "BO FFFFFFFF 1 0",
                "SCR 7FFFFFFF 1 1", "SCR FFFFFFFF 1 0", "SCR 80000000 FFFFFFFF 1",
                "SBO 80000000 1 1", "SBO 0 80000000 1", "SBO FFFFFFFF 80000000 0", "SBO 2 3 0"});
}

TEST_CASE("attowpu: the ALU multiplies and divides, signed and unsigned") {
    check_rows("alu", {"MULL 10001 10001 20001",
                       "MULH 10001 10001 1",
                       "MULH FFFFFFFF FFFFFFFF FFFFFFFE",
                       "SMULL FFFFFFF9 6 FFFFFFD6",
                       "SMULH FFFFFFF9 6 FFFFFFFF",
                       "SMULH FFFFFFFF FFFFFFFF 0",
                       "SMULH 80000000 80000000 40000000",
                       "SMULH 80000000 7FFFFFFF C0000000",
                       "DIV FFFFFFF9 2 7FFFFFFC",
                       "REM FFFFFFF9 A 9",
                       "DIV FFFFFFFF 80000001 1",
                       "REM FFFFFFFF 80000001 7FFFFFFE",
                       "SDIV FFFFFFF9 2 FFFFFFFD",
                       "SREM FFFFFFF9 2 FFFFFFFF",
                       "SDIV 7 FFFFFFFE FFFFFFFD",
                       "SREM 7 FFFFFFFE 1",
                       "SDIV 80000000 FFFFFFFF 80000000",
                       "SREM 80000000 FFFFFFFF 0",
                       "DIV 7 0 0",
                       "REM 7 0 0",
                       "SDIV FFFFFFF9 0 0",
                       "SREM FFFFFFF9 0 0"});
}

TEST_CASE("attowpu: the ALU's logic is bitwise or logical") {
    check_rows("alu",
               {"ANDB C A 8", "ORB C A E", "XORB C A 6", "NOTB C A FFFFFFF3", "NAND C A FFFFFFF7",
                "NOR C A FFFFFFF1", "ANDL 4 2 1", "ANDL 4 0 0", "ANDL 0 2 0", "ORL 0 80000000 1",
                "ORL 4 0 1", "ORL 0 0 0", "XORL 4 2 0", "XORL 4 0 1", "XORL 0 2 1", "NOTL 0 5 1",
                "NOTL 100 0 0", "BOOL 100 0 1", "BOOL 0 5 0"});
}

TEST_CASE("attowpu: the ALU shifts modulo 32 and rotates modulo 33") {
    check_rows("alu",
               {"SL 80000003 1 6", "SL 3 20 3", "SL 3 3F 80000000", "SR 80000003 1 40000001",
                "SR 80000000 21 40000000", "RL 80000003 1 7", "RR 80000003 1 C0000001",
                "RL 12345678 0 12345678", "RL 12345678 20 12345678", "RR 12345678 20 12345678",
                "RL 12345678 21 12345678", "RL 12345678 25 23456781", "RR 12345678 25 81234567",
                "RL 1 FFFFFFFF 8"}); // 2^32 - 1 is 33 * 130150524 + 3
}

TEST_CASE("attowpu: the ALU compares and chooses") {
    check_rows("alu", {"MAX FFFFFFFF 1 FFFFFFFF",
                       "MIN FFFFFFFF 1 1",
                       "MAX 1 2 2",
                       "MIN 1 2 1",
                       "SMAX FFFFFFFF 1 1",
                       "SMIN FFFFFFFF 1 FFFFFFFF",
                       "SMAX 2 1 2",
                       "SMIN 2 1 1",
                       "MAXN 1 FFFFFFFF 1",
                       "MAXN 5 5 0",
                       "MINN FFFFFFFF 1 1",
                       "MINN 5 5 0",
                       "SMAXN 1 FFFFFFFF 0",
                       "SMAXN FFFFFFFF 1 1",
                       "SMINN 1 FFFFFFFF 1",
                       "SMINN FFFFFFFF 1 0",
                       "EQL 5 5 1",
                       "EQL 80000005 5 0",
                       "ZSET 7 0 7",
                       "ZSET 7 1 5A5A5A5A",
                       "NZSET 7 80000000 7",
                       "NZSET 7 0 5A5A5A5A",
                       "#2B 1 1 5A5A5A5A",
                       "#3F 1 1 5A5A5A5A",
                       "#41 1 1 2"});
}

TEST_CASE("attowpu: each FPU command reaches OUT") {
    // 3F800000 is 1, 40000000 is 2, 40400000 is 3, 41000000 is 8 and 447A0000 is 1000.
    check_rows("fpu", {"ZERO 1 1 0",
                       "FADD 3F800000 40000000 40400000",
                       "FSUB 3F800000 40000000 BF800000",
                       "FMUL 40400000 40000000 40C00000",
                       "FDIV 40400000 40000000 3FC00000",
                       "FSIN 3F800000 0 3F576AA4",
                       "FTAN 3F800000 0 3FC75923",
                       "FEXP 3F800000 0 402DF854",
                       "FSQRT 40000000 0 3FB504F3",
                       "FLOG2 41000000 0 40400000",
                       "FLOG10 447A0000 0 40400000",
                       "FLN 40000000 0 3F317218",
                       "FISINF FF800000 0 1",
                       "FTOINT C0600000 0 FFFFFFFD",
                       "FTOFLT 3E8 0 447A0000",
                       "FMAX BF800000 40000000 40000000",
                       "FMAXN BF800000 40000000 1",
                       "FMIN BF800000 40000000 BF800000",
                       "FMINN BF800000 40000000 0",
                       "FABS BF800000 0 3F800000",
                       "FABS FFFFFFFF 0 7FFFFFFF",
                       "FPOW 40000000 40400000 41000000",
                       "FDIV 0 0 7FC00000",
                       "#15 1 1 5A5A5A5A",
                       "#1F 1 1 5A5A5A5A",
                       "#33 BF800000 0 3F800000"});
}

TEST_CASE("attowpu: OUT's output follows each new result") {
    check_script("temp TMP_WR 1; out OUT_D = 0; alu ADD FFFFFFFF = 1; ADD FFFFFFFF = 2; ADD 0 = 1;"
                 "out #2 = FFFFFFFF; #7F = 1");
}
