#include "helpers/catch.hpp"
#include "helpers/engines/km.hpp"

using namespace oddcore;
using namespace oddcore::test;
using namespace std::string_literals;

namespace {

void expect_output(const std::string& lines, const std::string& output, const Setup& setup = {}) {
    execute(lines, setup, [&](const KmOutcome& outcome) {
        CHECK(outcome.result.stop == Stop::halt);
        CHECK(outcome.output == output);
    });
}

} // namespace

TEST_CASE("km: OUTD prints signed decimal and the suffix") {
    const std::string number = GENERATE("0", "9", "10", "-1", "-10", "1000000000", "999999999",
                                        "2147483647", "-2147483648", "1020304050");
    expect_output("MOV C, " + number + " | OUTD C | OUTD C", number + "\n" + number + "\n");
}

TEST_CASE("km: the suffix of OUTD is configurable") {
    const std::string suffix = GENERATE("", " ", ", ", "\r\n", "12345678");
    expect_output("OUTD A | INC A | OUTD A", "0" + suffix + "1" + suffix,
                  {.settings = {"console.outd_suffix=" + suffix}});
}

TEST_CASE("km: OUTC prints the low byte, and OUTS stops at a zero") {
    expect_output("MOV A, 0x12345641 | OUTC A | OUTC B | DEC B | OUTC B", "A\0\xFF"s);
    expect_output(R"(OUTS A | INC A | OUTS A | MOV A, 3 | OUTS A | .DATA | x DB "ab", 200, 0, "c")",
                  "ab\310b\310");
    expect_output("MOV A, 0x00410000 | STOR A, 262140 | MOV A, 262142 | OUTS A", "A");
}

TEST_CASE("km: a string longer than a batch of records is still one step") {
    execute("OUTS A | .DATA | x DB 70000 DUP('x')", {}, [](const KmOutcome& outcome) {
        CHECK(outcome.output == std::string(70000, 'x'));
        CHECK(outcome.result.steps == 2);
    });
}

TEST_CASE("km: INPD reads as scanf does, and wraps") {
    const auto [input, value, consumed] = GENERATE(table<std::string, std::int64_t, std::size_t>({
        {"7", 7, 1},
        {"42\n", 42, 2},
        {" \t\r\n\v\f-15x", -15, 9},
        {"+007 8", 7, 4},
        {"-0", 0, 2},
        {"9:", 9, 1},
        {"9/", 9, 1},
        {"12.5", 12, 2},
        {"2147483647", 2147483647, 10},
        {"-2147483648", -2147483648, 11},
        {"4294967301", 5, 10},
    }));
    execute("DEC D | INPD D", {input},
            [value = value, consumed = consumed](const KmOutcome& outcome) {
                CHECK(outcome.result.stop == Stop::halt);
                CHECK(outcome["d"] == static_cast<std::uint32_t>(value));
                CHECK(outcome.input_consumed == consumed);
            });
}

TEST_CASE("km: INPC gives each byte unchanged, and -1 at the end") {
    expect_output("@next: INPC A | OUTD A | CMP A, -1 | JNE @next | INPC B | OUTD B",
                  "97\n0\n255\n13\n10\n-1\n-1\n", {"a\0\xFF\r\n"s});
}

TEST_CASE("km: INPS stores one line, whatever ends it") {
    const auto [input, stored, consumed] = GENERATE(table<std::string, std::string, std::size_t>({
        {"ab\ncd", "ab\0**"s, 3},
        {"ab\r\ncd", "ab\0**"s, 4},
        {"ab\rcd", "ab\0**"s, 3},
        {"ab\r\rcd", "ab\0**"s, 3},
        {"ab\r", "ab\0**"s, 3},
        {"ab", "ab\0**"s, 2},
        {"\n\n", "\0****"s, 1},
        {"", "\0****"s, 0},
        {" \0\xFF\n"s, " \0\xFF\0*"s, 4},
    }));
    execute("INC B | INPS B | .DATA | x DB 6 DUP('*')", {input},
            [stored = stored, consumed = consumed](const KmOutcome& outcome) {
                CHECK(outcome.bytes(km::Space::data, 0, 6) == "*" + stored);
                CHECK(outcome.input_consumed == consumed);
                CHECK(outcome["b"] == 1);
            });
}

TEST_CASE("km: a console instruction gives a record for each byte, then its last one") {
    execute("INPS A", {"k\n"}, [](const KmOutcome& outcome) {
        using km::Io;
        constexpr km::Space data = km::Space::data;
        const std::vector<km::Retire> expected{
            {.insn = 0x01F5,
             .mem_value = 'k',
             .mem_size = 1,
             .mem_segment = data,
             .io = Io::consumed,
             .io_byte = 'k'},
            {.insn = 0x01F5, .io = Io::consumed, .io_byte = '\n'},
            {.insn = 0x01F5,
             .next_ip = 2,
             .mem_addr = 1,
             .mem_size = 1,
             .mem_segment = data,
             .last = 1},
            {.ip = 2, .next_ip = 2, .halt = 1, .last = 1}};
        CHECK(outcome.retired() == expected);
    });
}
