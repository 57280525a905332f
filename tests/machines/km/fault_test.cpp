#include "helpers/catch.hpp"
#include "helpers/engines/km.hpp"

#include <fmt/format.h>

#include <set>

using namespace oddcore;
using namespace oddcore::test;

namespace {

struct ExpectedFault {
    std::string name;
    std::uint32_t ip = 0;
    std::uint32_t access = 0;
};

void check_fault(const KmOutcome& outcome, const ExpectedFault& expected) {
    REQUIRE(outcome.result.stop == Stop::fault);
    const Fault fault = outcome.result.fault.value_or(Fault{});
    CHECK(fault.name == expected.name);
    CHECK(fault.address == expected.ip);
    CHECK(outcome["ip"] == expected.ip);
    CHECK(outcome.retired().back().fault_addr == expected.access);
}

void expect_fault(const std::string& lines, const ExpectedFault& expected,
                  const Setup& setup = {}) {
    execute(lines, setup, [&](const KmOutcome& outcome) { check_fault(outcome, expected); });
}

// From the specification's table, by the number of register bytes.
const std::set<int> without_register{0x00, 0x90, 0x12, 0x70, 0x72, 0x73, 0x74,
                                     0x75, 0x76, 0x77, 0x78, 0x79, 0x80, 0x82};
const std::set<int> with_one_register{0x10, 0x13, 0x15, 0x20, 0x21, 0x30, 0x32, 0x34, 0x36,
                                      0x38, 0x39, 0x40, 0x42, 0x44, 0x46, 0x50, 0x52, 0x60,
                                      0x71, 0x81, 0xF0, 0xF1, 0xF2, 0xF3, 0xF4, 0xF5};
const std::set<int> with_two_registers{0x11, 0x14, 0x16, 0x31, 0x33, 0x35, 0x37,
                                       0x41, 0x43, 0x45, 0x51, 0x53, 0x61};

} // namespace

TEST_CASE("km: every byte that is not in the opcode table faults") {
    for (int opcode = 0; opcode < 256; ++opcode) {
        if (!without_register.contains(opcode) && !with_one_register.contains(opcode) &&
            !with_two_registers.contains(opcode)) {
            expect_fault(fmt::format("NOP | .RAW {}, 1, 1", opcode), {"unknown-opcode", 1});
        }
    }
}

TEST_CASE("km: a bad register code faults in each place that takes a register") {
    const int code = GENERATE(0, 7, 9, 0x81);
    for (const int opcode : with_one_register) {
        expect_fault(fmt::format(".RAW {}, {}", opcode, code), {"bad-register"});
    }
    for (const int opcode : with_two_registers) {
        expect_fault(fmt::format(".RAW {}, {}, 1", opcode, code), {"bad-register"});
        expect_fault(fmt::format(".RAW {}, 1, {}", opcode, code), {"bad-register"});
    }
}

TEST_CASE("km: division by zero faults, and leaves the register") {
    execute("MOV A, 5 | DIV A, " + std::string(GENERATE("0", "B")), {},
            [](const KmOutcome& outcome) {
                check_fault(outcome, {"division-by-zero", 6});
                CHECK(outcome["a"] == 5);
                CHECK(outcome.result.steps == 2);
            });
}

TEST_CASE("km: a word with any byte outside the data segment faults, and nothing is written") {
    const std::uint32_t address =
        GENERATE(262141U, 262143U, 262144U, 524288U, 0x80000000U, 0xFFFFFFFDU, 0xFFFFFFFFU);
    const std::string access = GENERATE("LOAD A, {}", "LOAD A, B", "STOR A, {}", "STOR A, B");
    execute(fmt::format(fmt::runtime("DEC A | MOV B, {} | " + access), address, address), {},
            [&](const KmOutcome& outcome) {
                check_fault(outcome, {"outside-data", 8, address});
                CHECK(outcome["a"] == 0xFFFFFFFF);
                CHECK(outcome.memories[1] == Bytes(262144, 0));
            });
}

TEST_CASE("km: any one high bit puts an address outside each segment") {
    const std::uint32_t address = 1U << GENERATE(range(18U, 32U));
    expect_fault(fmt::format("LOAD A, {}", address), {"outside-data", 0, address});
    expect_fault(fmt::format("MOV SP, {} | POP A", address), {"outside-stack", 6, address});
    expect_fault(fmt::format("JMP {}", address), {"outside-code", address, address});
}

TEST_CASE("km: MOVSD checks its source, then its destination") {
    expect_fault("MOV S, -1 | MOV D, -2 | MOVSD", {"outside-data", 12, 0xFFFFFFFF});
    expect_fault("MOV S, 0 | MOV D, 262141 | MOVSD", {"outside-data", 12, 262141});
}

TEST_CASE("km: an access outside the stack faults, and leaves SP") {
    const auto [instruction, sp, address] =
        GENERATE(table<std::string, std::uint32_t, std::uint32_t>({
            {"PUSH A", 16377, 16381},
            {"PUSH A", 16380, 16384},
            {"PUSH A", 0xFFFFFFFB, 0xFFFFFFFF},
            {"CALL 0", 16377, 16381},
            {"CALL A", 16380, 16384},
            {"POP A", 16381, 16381},
            {"POP SP", 0xFFFFFFFC, 0xFFFFFFFC},
            {"RET", 0xFFFFFFFF, 0xFFFFFFFF},
        }));
    execute(fmt::format("MOV SP, {} | {}", sp, instruction), {},
            [sp = sp, address = address](const KmOutcome& outcome) {
                check_fault(outcome, {"outside-stack", 6, address});
                CHECK(outcome["sp"] == sp);
                CHECK(outcome.memories[2] == Bytes(16384, 0));
            });
}

TEST_CASE("km: a jump goes anywhere, and the fetch outside the code faults") {
    expect_fault("JMP 262144", {"outside-code", 262144, 262144});
    expect_fault("JNE -6", {"outside-code", 0xFFFFFFFF, 0xFFFFFFFF});
    expect_fault("MOV A, 0x80000 | CALL A", {"outside-code", 0x80000, 0x80000});
}

TEST_CASE("km: an instruction must lie wholly inside the code segment") {
    // Each jumps into an operand, so that the final HALT becomes part of an instruction.
    const Setup small{.settings = {"memory.code=12"}};
    expect_fault("JMP 10 | MOV A, 0x10000000", {"outside-code", 10, 10}, small);
    expect_fault("JMP 9 | MOV A, 0x01110000", {"bad-register", 9}, small);
    expect_fault("JMP 10 | MOV A, 0x11000000", {"outside-code", 10, 10}, small);
    expect_fault("JMP 7 | MOV A, 0x73", {"outside-code", 12, 12}, small); // runs off the end
}

TEST_CASE("km: configured sizes move the limits, to the byte") {
    const Setup small{.settings = {"memory.data=1001", "memory.stack=10"}};
    expect_fault("STOR A, 997 | LOAD A, 997 | STOR A, 998", {"outside-data", 12, 998}, small);
    expect_fault("MOV SP, 2 | PUSH A | MOV SP, 3 | PUSH A", {"outside-stack", 14, 7}, small);
}

TEST_CASE("km: a string that reaches the end of the data keeps the bytes that it had moved") {
    const std::vector<std::string> four_bytes{"memory.data=4"};
    execute(R"(OUTS A | .DATA | x DB "abcd")", {"", four_bytes}, [](const KmOutcome& outcome) {
        check_fault(outcome, {"outside-data", 0, 4});
        CHECK(outcome.output == "abcd");
    });
    const auto [input, consumed] =
        GENERATE(table<std::string, std::size_t>({{"wxyz!\n", 4}, {"wxyz\n", 5}}));
    execute("INPS A", {input, four_bytes}, [consumed = consumed](const KmOutcome& outcome) {
        check_fault(outcome, {"outside-data", 0, 4});
        CHECK(outcome.bytes(km::Space::data, 0, 4) == "wxyz");
        CHECK(outcome.input_consumed == consumed);
    });
    expect_fault("DEC A | OUTS A", {"outside-data", 2, 0xFFFFFFFF});
    expect_fault("DEC A | INPS A", {"outside-data", 2, 0xFFFFFFFF});
}

TEST_CASE("km: INPD faults without a number") {
    const auto [input, consumed] = GENERATE(table<std::string, std::size_t>({{"", 0},
                                                                             {" \n", 2},
                                                                             {"x1", 0},
                                                                             {"-", 1},
                                                                             {"- 1", 1},
                                                                             {"+-1", 1},
                                                                             {"\b1", 0},
                                                                             {"\0161", 0}}));
    execute("DEC A | INPD A", {input}, [consumed = consumed](const KmOutcome& outcome) {
        check_fault(outcome, {"no-number", 2});
        CHECK(outcome["a"] == 0xFFFFFFFF);
        CHECK(outcome.input_consumed == consumed);
    });
}
