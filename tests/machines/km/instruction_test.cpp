#include "helpers/catch.hpp"
#include "helpers/engines/km.hpp"
#include "helpers/sandbox.hpp"

#include <fmt/format.h>

#include <map>

using namespace oddcore;
using namespace oddcore::test;
using km::Space;

namespace {

using Registers = std::map<std::string, std::int64_t>;

void expect(const std::string& lines, const Registers& registers) {
    execute(lines, {}, [&](const KmOutcome& outcome) {
        CHECK(outcome.result.stop == Stop::halt);
        for (const auto& [name, value] : registers) {
            CAPTURE(name);
            CHECK(outcome[name.c_str()] == static_cast<std::uint32_t>(value));
        }
    });
}

constexpr std::int64_t int_min = -2147483648;
constexpr std::int64_t int_max = 2147483647;

struct Calculation {
    const char* mnemonic;
    std::int64_t left;
    std::int64_t right;
    std::int64_t result;
};

} // namespace

TEST_CASE("km: everything starts at zero, and HALT is a step that stays where it is") {
    execute("NOP | HALT | INC A", {}, [](const KmOutcome& outcome) {
        CHECK(outcome.result.stop == Stop::halt);
        CHECK(outcome.result.steps == 2);
        CHECK(outcome.result.state.dump() ==
              R"({"a":0,"b":0,"c":0,"d":0,"s":0,"sp":0,"ip":1,"flags":0})");
        CHECK(outcome.memories[1] == Bytes(262144, 0));
        CHECK(outcome.memories[2] == Bytes(16384, 0));
    });
}

TEST_CASE("km: MOV reaches each register from a value and from each register") {
    expect("MOV A, 1 | MOV B, -2 | MOV C, 3 | MOV D, 0x80000000 | MOV S, 5 | MOV SP, 6",
           {{"a", 1}, {"b", -2}, {"c", 3}, {"d", int_min}, {"s", 5}, {"sp", 6}});
    expect("MOV A, 9 | MOV B, A | INC B | MOV C, B | INC C | MOV D, C | INC D | MOV S, D | INC S |"
           "MOV SP, S | INC SP | MOV A, SP",
           {{"a", 14}, {"b", 10}, {"c", 11}, {"d", 12}, {"s", 13}, {"sp", 14}});
}

TEST_CASE("km: arithmetic, logic and shifts give the worked-out results at their edges") {
    const Calculation row = GENERATE(values<Calculation>({
        {"ADD", 2, 3, 5},
        {"ADD", int_max, 1, int_min},
        {"ADD", -1, 1, 0},
        {"ADD", int_min, int_min, 0},
        {"SUB", 2, 3, -1},
        {"SUB", int_min, 1, int_max},
        {"SUB", 0, int_min, int_min},
        {"MUL", -7, 6, -42},
        {"MUL", -7, -6, 42},
        {"MUL", 65536, 65536, 0},
        {"MUL", 65537, 65537, 131073},
        {"MUL", int_max, int_max, 1},
        {"MUL", int_min, -1, int_min},
        {"DIV", 7, 2, 3},
        {"DIV", -7, 2, -3},
        {"DIV", 7, -2, -3},
        {"DIV", -7, -2, 3},
        {"DIV", 0, -5, 0},
        {"DIV", int_min, -1, int_min},
        {"DIV", int_min, int_min, 1},
        {"DIV", int_max, int_min, 0},
        {"DIV", int_min, int_max, -1},
        {"DIV", int_min, 10, -214748364},
        {"AND", 0xF0F0FF00, 0xCCCC0FF0, 0xC0C00F00},
        {"OR", 0xF0F0FF00, 0xCCCC0FF0, 0xFCFCFFF0},
        {"XOR", 0xF0F0FF00, 0xCCCC0FF0, 0x3C3CF0F0},
        {"SHL", 0x80000001, 0, 0x80000001},
        {"SHL", 0x80000001, 1, 2},
        {"SHL", 3, 31, int_min},
        {"SHL", 5, 32, 5},
        {"SHL", 5, 33, 10},
        {"SHL", 1, -1, int_min},
        {"SHR", -1, 0, -1},
        {"SHR", -1, 1, int_max},
        {"SHR", int_min, 31, 1},
        {"SHR", 20, 32, 20},
        {"SHR", 20, 34, 5},
        {"SHR", -1, -1, 1},
    }));
    expect(fmt::format("MOV A, {1} | {0} A, {2} | MOV C, {1} | MOV D, {2} | {0} C, D", row.mnemonic,
                       row.left, row.right),
           {{"a", row.result}, {"c", row.result}, {"d", row.right}, {"flags", 0}});
}

TEST_CASE("km: one register may be both operands") {
    expect(
        "MOV A, 6 | ADD A, A | MOV B, 6 | SUB B, B | MOV C, -6 | MUL C, C | MOV D, -6 | DIV D, D |"
        "MOV S, 3 | SHL S, S",
        {{"a", 12}, {"b", 0}, {"c", 36}, {"d", 1}, {"s", 24}});
}

TEST_CASE("km: INC, DEC and NOT wrap") {
    expect("MOV A, 2147483647 | INC A | MOV B, -1 | INC B | DEC C | MOV D, 0x80000000 | DEC D |"
           "NOT S | MOV SP, 0x0F0F00FF | NOT SP",
           {{"a", int_min}, {"b", 0}, {"c", -1}, {"d", int_max}, {"s", -1}, {"sp", 0xF0F0FF00}});
}

TEST_CASE("km: each conditional jump follows the last CMP, which is signed") {
    // Whether it jumps before any CMP, and after less, equal and greater.
    const auto [jump, taken] = GENERATE(table<std::string, std::string>({{"JE", "0010"},
                                                                         {"JNE", "1101"},
                                                                         {"JG", "0001"},
                                                                         {"JGE", "0011"},
                                                                         {"JNG", "1110"},
                                                                         {"JL", "0100"},
                                                                         {"JLE", "0110"},
                                                                         {"JNL", "1011"}}));
    const std::string tail = fmt::format("| MOV C, 1 | SUB A, A | {} @over | DEC C | @over:", jump);
    expect("NOP" + tail, {{"c", taken[0] - '0'}});
    const std::vector<std::tuple<std::int64_t, std::int64_t, int>> comparisons{
        {1, 2, 1},  {-1, 0, 1},  {int_min, int_max, 1}, {int_min, 1, 1}, {5, 5, 2},
        {0, -1, 3}, {256, 0, 3}, {int_max, int_min, 3}, {int_max, -1, 3}};
    for (const auto& [left, right, column] : comparisons) {
        const Registers result{{"c", taken[column] - '0'}};
        expect(fmt::format("MOV A, {} | CMP A, {} {}", left, right, tail), result);
        expect(fmt::format("MOV A, {} | MOV B, {} | CMP A, B {}", left, right, tail), result);
    }
}

TEST_CASE("km: conditional jumps are relative to the next instruction, and others absolute") {
    expect("JNE 2 | INC A | INC B", {{"a", 0}, {"b", 1}});
    expect("INC A | CMP A, 3 | JL -13", {{"a", 3}});
    expect("NOP | JMP 8 | INC A | INC B", {{"a", 0}, {"b", 1}});
    expect("MOV C, 10 | JMP C | INC A | INC B", {{"a", 0}, {"b", 1}});
    expect("JMP 2 | NOP", {{"ip", 2}});     // into its own operand, which reads as HALT
    expect("JMP 262143", {{"ip", 262143}}); // unused code is zero
    expect("CMP A, 0 | JE 0 | JE 1 | HALT | INC B", {{"b", 1}}); // a jump keeps the flags
}

TEST_CASE("km: data is little-endian, need not be aligned, and is usable to the last byte") {
    expect("LOAD A, 0 | MOV S, 1 | LOAD B, S | LOAD S, S | LOAD C, 262140 |"
           ".DATA | x DB 1, 2, 3, 4, 0x85",
           {{"a", 0x04030201}, {"b", 0x85040302}, {"s", 0x85040302}, {"c", 0}});
    execute("MOV A, 0x11223344 | STOR A, 3 | MOV D, 262140 | STOR A, D | MOV S, 9 | STOR S, S", {},
            [](const KmOutcome& outcome) {
                CHECK(outcome.bytes(Space::data, 2, 12) ==
                      from_hex("00 44 33 22 11 00 00 09 00 00 00 00"));
                CHECK(outcome.bytes(Space::data, 262140, 4) == from_hex("44 33 22 11"));
            });
}

TEST_CASE("km: MOVSD reads a whole word before it writes, and moves no register") {
    execute("MOV S, 1 | MOV D, 2 | MOVSD | .DATA | x DB 1, 2, 3, 4, 5, 6, 7", {},
            [](const KmOutcome& outcome) {
                CHECK(outcome.bytes(Space::data, 0, 7) == from_hex("01 02 02 03 04 05 07"));
                CHECK(outcome["s"] == 1);
                CHECK(outcome["d"] == 2);
            });
}

TEST_CASE("km: PUSH raises SP and then stores, in a segment of its own") {
    execute("MOV A, 0x0A0B0C0D | PUSH A | MOV SP, 7 | PUSH A | POP B", {},
            [](const KmOutcome& outcome) {
                CHECK(outcome.bytes(Space::stack, 0, 16) ==
                      from_hex("00 00 00 00 0D 0C 0B 0A 00 00 00 0D 0C 0B 0A 00"));
                CHECK(outcome.bytes(Space::data, 0, 16) == std::string(16, '\0'));
                CHECK(outcome["b"] == 0x0A0B0C0D);
                CHECK(outcome["sp"] == 7);
            });
    expect("MOV A, 5 | MOV SP, 16376 | PUSH A | POP B", {{"b", 5}, {"sp", 16376}});
    expect("MOV A, 5 | POP B | PUSH A | POP C", {{"b", 0}, {"c", 5}, {"sp", -4}});
}

TEST_CASE("km: SP as an operand follows the order of the specification's notation") {
    expect("MOV SP, 8 | PUSH SP | POP A", {{"a", 12}, {"sp", 8}});
    expect("MOV A, 100 | PUSH A | POP SP", {{"sp", 96}});
    expect("MOV SP, 6 | CALL SP | INC A | INC B", {{"a", 0}, {"b", 1}, {"sp", 10}});
}

TEST_CASE("km: CALL pushes the next instruction's address, and RET goes there") {
    expect("NOP | CALL @f | HALT | @f: POP A", {{"a", 6}, {"sp", 0}});
    expect("MOV C, @f | CALL C | HALT | @f: POP A", {{"a", 8}, {"sp", 0}});
    expect("CALL @f | INC B | HALT | @f: CALL @g | INC C | @g: INC A | RET",
           {{"a", 2}, {"b", 1}, {"c", 1}, {"sp", 0}, {"ip", 7}});
}

TEST_CASE("km: a step's record reports all that the step did") {
    execute("MOV B, 7 | CMP B, 9 | PUSH B | HALT", {}, [](const KmOutcome& outcome) {
        const std::vector<km::Retire> expected{
            {.insn = 0x070210, .ip = 0, .next_ip = 6, .rd_value = 7, .rd = 2, .last = 1},
            {.insn = 0x090260, .ip = 6, .next_ip = 12, .flags = 2, .last = 1},
            {.insn = 0x0220,
             .ip = 12,
             .next_ip = 14,
             .sp = 4,
             .mem_addr = 4,
             .mem_value = 7,
             .mem_size = 4,
             .mem_segment = Space::stack,
             .flags = 2,
             .last = 1},
            {.ip = 14, .next_ip = 14, .sp = 4, .flags = 2, .halt = 1, .last = 1}};
        CHECK(outcome.retired() == expected);
    });
}

TEST_CASE("km: a step limit stops after exactly that many steps") {
    const std::uint64_t limit = GENERATE(0, 1, 2, 4095, 4096, 4097, 16385, 20000);
    execute("@again: INC A | JMP @again", {.max_steps = limit}, [&](const KmOutcome& outcome) {
        CHECK(outcome.result.stop == Stop::step_limit);
        CHECK(outcome.result.steps == limit);
        CHECK(outcome["a"] == (limit + 1) / 2);
        CHECK(outcome["ip"] == limit % 2 * 2);
    });
}
