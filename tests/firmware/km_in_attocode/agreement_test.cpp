#include "guest.hpp"
#include "helpers/catch.hpp"
#include "helpers/engines/km.hpp"
#include "oddcore/isa/km/instructions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

using namespace oddcore;
using namespace oddcore::test;

namespace {

constexpr std::array<std::uint32_t, 10> edge_operands{
    0, 1, 7, 31, 32, 33, 0x7FFFFFFF, 0x80000000, 0xFFFFFFF9, 0xFFFFFFFF};

void check_stop(const std::string& lines, std::string_view status, const std::string& input = {}) {
    INFO(lines.substr(0, 400) << "\ninput: " << input);
    CHECK(compare_with_km(km_image(lines), input) == status);
}

/// Data that holds the edge operands, and code that runs `lines` with each of them in A.
std::string for_each_edge(const std::string& lines) {
    return fmt::format(".DATA|edges DW {}|.CODE|@again: LOAD A, S|{}|"
                       "ADD S, 4|CMP S, {}|JL @again",
                       fmt::join(edge_operands, ","), lines, 4 * edge_operands.size());
}

/// A full code segment that starts with a jump to `tail`, its last bytes.
Image code_ending_in(const Bytes& tail) {
    const auto start = static_cast<std::uint32_t>(km::max_segment_bytes - tail.size());
    Bytes code;
    km::encode({km::form_of(0x70), {}, start}, code);
    code.resize(start);
    code.insert(code.end(), tail.begin(), tail.end());
    return km::make_image(code, {});
}

} // namespace

TEST_CASE("km in attocode: arithmetic agrees with KM on every pair of edge operands") {
    for (const std::string name :
         {"MOV", "ADD", "SUB", "MUL", "DIV", "AND", "OR", "XOR", "SHL", "SHR"}) {
        std::string lines;
        for (const std::uint32_t right : std::span(edge_operands).subspan(name == "DIV" ? 1 : 0)) {
            lines += fmt::format("MOV B, A|{0} B, {1}|PUSH B|MOV B, A|MOV C, {1}|{0} B, C|PUSH B|",
                                 name, right);
        }
        check_stop(for_each_edge(lines), "halt");
    }
    check_stop(for_each_edge("OUTD A|OUTC A|INC A|PUSH A|DEC A|DEC A|PUSH A|NOT A|PUSH A|NOP|"
                             "ADD A, A|PUSH A"),
               "halt");
}

TEST_CASE("km in attocode: every conditional jump agrees with KM, also before the first CMP") {
    std::string jumps;
    for (const char* name : {"JE", "JNE", "JG", "JGE", "JNG", "JL", "JLE", "JNL"}) {
        jumps += fmt::format("SHL D, 1|{} 2|INC D|", name);
    }
    const std::string routine = "|HALT|@jumps: " + jumps + "STOR D, B|ADD B, 4|RET";
    std::string lines;
    for (const std::uint32_t right : edge_operands) {
        lines += fmt::format("CMP A, {0}|CALL @jumps|MOV C, {0}|CMP A, C|CALL @jumps|", right);
    }
    check_stop("MOV B, 100|CALL @jumps|CALL @jumps|" + for_each_edge(lines) + routine, "halt");
    for (const char* last : {"CMP A, -1", "CMP A, 0", "CMP A, 1", "NOP"}) {
        check_stop(last, "halt");
    }
}

TEST_CASE("km in attocode: data accesses agree with KM at each alignment and at the bounds") {
    const std::string start = ".DATA|d DB 1,2,3,4,5,6,7,8,9,10,11|.CODE|MOV A, 0x8899AABB|"
                              "STOR A, 262140|MOV A, 0xC1D2E3F4|";
    for (const std::uint32_t address : {0U, 1U, 2U, 3U, 9U, 262137U, 262140U, 262141U, 262144U,
                                        0x80000000U, 0xFFFFFFFCU, 0xFFFFFFFFU}) {
        for (const char* access :
             {"LOAD B, {0}|STOR A, {0}", "STOR A, {0}", "MOV B, {0}|LOAD B, B",
              "MOV B, {0}|STOR A, B", "MOV S, {0}|MOV D, 4|MOVSD", "MOV D, {0}|MOVSD"}) {
            check_stop(start + fmt::format(fmt::runtime(access), address),
                       address <= 262140 ? "halt" : "outside-data");
        }
    }
}

TEST_CASE("km in attocode: the stack agrees with KM at each alignment and at the bounds") {
    const std::string start = "MOV A, 0x11223344|MOV B, @end|";
    for (const int top : {-4, -1, 0, 1, 2, 3, 16379, 16380, 16381, 16384}) {
        const char* status = top >= 0 && top <= 16380 ? "halt" : "outside-stack";
        for (const char* push : {"PUSH A|POP C", "PUSH SP", "PUSH A|POP SP", "CALL @end", "CALL B",
                                 "PUSH B|RET|INC A"}) {
            check_stop(fmt::format("{}MOV SP, {}|{}|@end: HALT", start, top - 4, push), status);
        }
        check_stop(fmt::format("{}MOV SP, {}|POP A|@end: HALT", start, top), status);
    }
    check_stop("MOV SP, 16381|RET", "outside-stack");
    check_stop("MOV SP, 5|CALL SP|HALT|INC A", "halt");
    check_stop("MOV SP, 8|CALL SP|.RAW 0,0,0,0|INC A", "halt");
}

TEST_CASE("km in attocode: a jump outside the code faults at its target, if it is taken") {
    for (const std::uint32_t target : {262143U, 262144U, 262145U, 0x1FFFFFFEU, 0x1FFFFFFFU,
                                       0x20000000U, 0x40000000U, 0xFFFFFFFFU}) {
        for (const char* jump :
             {"JMP {}", "CALL {}", "MOV A, {}|JMP A", "MOV A, {}|CALL A", "MOV A, {}|PUSH A|RET"}) {
            check_stop(fmt::format(fmt::runtime(jump), target),
                       target < 262144 ? "halt" : "outside-code");
        }
    }
    check_stop("JNE -6", "outside-code");
    check_stop("@again: INC A|CMP A, 3|JE -100|JG 300000|MOV B, @again|JMP B", "outside-code");
    check_stop("MOV A, 0x0138|JMP 2", "halt"); // into the operand, which reads as INC A
}

TEST_CASE("km in attocode: an instruction must lie wholly inside the code") {
    CHECK(compare_with_km(code_ending_in({0x90})) == "outside-code");
    CHECK(compare_with_km(code_ending_in({0x10, 1, 1, 2, 3, 4})) == "outside-code");
    CHECK(compare_with_km(code_ending_in({0x10, 1, 1, 2, 3})) == "outside-code");
    CHECK(compare_with_km(code_ending_in({0x11, 9})) == "outside-code");
    CHECK(compare_with_km(code_ending_in({0x70, 5, 0, 0, 0})) == "halt");
    CHECK(compare_with_km(code_ending_in({0xEE})) == "unknown-opcode");
}

TEST_CASE("km in attocode: unknown opcodes, bad registers and division by zero fault") {
    for (unsigned opcode = 0; opcode < 256; ++opcode) {
        const km::Form* form = km::form_of(static_cast<std::uint8_t>(opcode));
        if (form == nullptr) {
            CAPTURE(opcode);
            CHECK(
                run_guest(std::string("KMX\0\0\0\0", 7) + static_cast<char>(opcode), {}).status() ==
                "unknown-opcode");
        } else if (form->registers > 0) {
            const unsigned code = std::array{0U, 7U, 0x81U, 255U}.at(opcode / 2 % 4);
            check_stop(fmt::format("INC A|.RAW {}, {}, 1, 0, 0, 0", opcode, code), "bad-register");
            if (form->registers > 1) {
                check_stop(fmt::format(".RAW {}, 6, {}", opcode, code), "bad-register");
            }
        }
    }
    check_stop("INC A|.RAW 0xEE", "unknown-opcode");
    check_stop("INC A|DIV A, 0", "division-by-zero");
    check_stop("MOV A, 60|MOV B, 3|@again: DIV A, B|DEC B|JMP @again", "division-by-zero");
}

TEST_CASE("km in attocode: console instructions agree with KM") {
    const std::string rest = "|@rest: INPC B|OUTC B|CMP B, -1|JNE @rest|INPC C";
    for (const char* number : {"0", " \t\n\v\f\r+12x", "-2147483648\n", "99999999999 1", "-007:"}) {
        check_stop("INPD A" + rest, "halt", number);
    }
    for (const char* other : {"", " ", "-", "+-1", "- 1", "/", ":", "\b1", "\0161", "\xB1"}) {
        check_stop("MOV A, 5|INPD A", "no-number", other);
    }
    for (const char* lines : {"", "ab", "ab\n", "a\r", "a\r\nb\r\rc", "\n\r\xFF\n\nz"}) {
        check_stop(".DATA|d DB 20 DUP(7)|.CODE|INPS A|MOV A, 5|INPS A|OUTS A" + rest, "halt",
                   lines);
    }
    std::string every_byte;
    for (int byte = 0; byte < 256; ++byte) {
        every_byte += static_cast<char>(byte);
    }
    check_stop("INPS A" + rest, "halt", every_byte);
    check_stop("MOV A, 262141|INPS A|OUTS A", "halt", "ab\n");
    check_stop("MOV A, 262141|INPS A", "outside-data", "abc\n");
    check_stop("MOV A, 262141|INPS A", "outside-data", "abcd");
    check_stop("MOV A, -1|INPS A", "outside-data");
    check_stop("MOV A, -1|OUTS A", "outside-data");
    check_stop("MOV A, 0x64636261|MOV B, 262140|STOR A, B|OUTS B", "outside-data");
}

TEST_CASE("km in attocode: data of any length loads, and no code comes with it") {
    for (const char* data : {"1", "63 DUP(0), 1", "64 DUP(0), 1", "64 DUP(0)", "129 DUP(255)",
                             "1, 262142 DUP(0), 2"}) {
        check_stop(fmt::format(".DATA|d DB {}|.CODE|MOV A, -1|MOV B, -1", data), "halt");
    }
}
