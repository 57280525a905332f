#include "guest.hpp"
#include "helpers/catch.hpp"
#include "helpers/engines/km.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/isa/km/kmx.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

using namespace oddcore;
using namespace oddcore::test;
using namespace std::string_literals;

namespace {

constexpr std::string_view echo_source = ".CODE\n@next: INPC A\nCMP A, -1\nJE @end\nOUTC A\n"
                                         "JMP @next\n@end: HALT\n";

std::string echo_kmx() {
    return km::write_kmx(km_image(std::string(echo_source)));
}

/// The display's rows after that output, without their trailing blanks, and each ended by `|`.
std::string display_after(const std::string& text) {
    const Guest guest = run_guest(echo_kmx(), {console_with(text)});
    std::string rows;
    for (const std::string row : guest.wpu_state.at("text")) {
        rows += row.substr(0, row.find_last_not_of(' ') + 1) + "|";
    }
    return rows;
}

} // namespace

TEST_CASE("km in attocode: the display shows the last four lines") {
    const std::string full = "0123456789abcdefghijABCDEFGHIJ0123456789";
    CHECK(display_after("") == "||||");
    CHECK(display_after("a\r\n\nb") == "a||b||");
    CHECK(display_after("1\n2\n3\n4\n") == "1|2|3|4|");
    CHECK(display_after("1\n22\n333\n4444\n5\n\n") == "333|4444|5||");
    CHECK(display_after(full + "\n" + full + "x") == full + "|" + full + "|x||");
    CHECK(display_after("-\n" + full + full + full + full + "z") ==
          full + "|" + full + "|" + full + "|z|");
}

TEST_CASE("km in attocode: memory B may be empty, and must otherwise start with a length") {
    const std::string program = km::write_kmx(km_image("INPC A|OUTD A"));
    CHECK(as_text(run_guest(program, {}).memory_b).starts_with("00000003\n-1\n\0"s));
    CHECK(as_text(run_guest(program, {"00000001\nA"}).memory_b).starts_with("00000003\nA65\n\0"s));
    for (const char* bad :
         {"3\nabc", "some text\n", "      1 \nA", "000000001\nA", "00000001A", "   65528\n"}) {
        CAPTURE(bad);
        const Guest guest = run_guest(program, {bad});
        CHECK(guest.status() == "bad-input");
        CHECK(as_text(guest.memory_b).starts_with(bad));
    }
    CHECK(run_guest(program, {"", {"memory.b=8"}}).status() == "bad-input");
}

TEST_CASE("km in attocode: the output's length is exact, up to a full memory B") {
    const Guest guest = run_guest(km::write_kmx(km_image("MOV A, 'x'|@again: OUTC A|JMP @again")),
                                  {console_with("in"), {"memory.b=10022"}});
    CHECK(guest.status() == "output-full");
    CHECK(guest.cell(7) == 6);
    CHECK(as_text(guest.memory_b) == "00010011\nin" + std::string(10011, 'x'));
}

TEST_CASE("km in attocode: a file that is not KMX, or too large, is refused") {
    for (const std::string& bad :
         {""s, "KMY\0\0\0\0\0"s, "kMX\0\0\0\0\0"s, "KMX\1\0\4\0\0"s, "KMX\0\0\0\x80\0"s,
          "KMX\0\0\0\0"s + std::string(262160, '\x90') + '\0'}) {
        const Guest guest = run_guest(bad, {});
        CHECK(guest.status() == "bad-kmx");
        CHECK(guest.output(0).empty());
    }
    CHECK(run_guest("KMX\0\0\0\0"s + std::string(262144, '\0') + "\r\n", {}).status() == "halt");
    CHECK(run_guest(echo_kmx(), {"", {"memory.a=7340035"}}).status() == "small-memory");
}

TEST_CASE("km in attocode: the run script is a filter, and names what went wrong") {
    const Sandbox box;
    const std::string script = shell_word(project_file("firmware/attowpu/km/run").native());
    const auto with = [&](std::string_view rest) {
        return box.run(fmt::format("{} {}", script, rest));
    };
    const std::string bytes = "12\n\0\xFF\r\n\n\0"s;
    box.write("in", bytes);
    box.write("my echo.kas", echo_source);
    box.write("echo.kmx", echo_kmx());
    box.write("cut.kmx", echo_kmx().substr(0, 11));
    box.write("fault.kas", ".CODE\nOUTD A\nDIV A, B\n");
    box.write("endless.kas", ".CODE\nOUTD A\n@here: JMP @here\n");

    const Finished source = with("'my echo.kas' -q < in");
    CHECK(source.status == 0);
    CHECK(source.out == bytes);
    CHECK(with("echo.kmx --json r.json < in").out == bytes);
    CHECK(box.read_json("r.json")["machine"] == "attowpu");
    CHECK(with("echo.kmx --input in -q").out == bytes);
    CHECK(with("echo.kmx --input absent").status == 1);
    CHECK(with("endless.kas --max-steps 100000").out == "0\n");

    const Finished fault = with("fault.kas");
    CHECK(fault.status == 3);
    CHECK(fault.out == "0\n");
    CHECK_THAT(fault.err, Catch::Contains("division-by-zero at address 2"));

    const Finished small = with("echo.kmx --set memory.a=1M");
    CHECK(small.status == 1);
    CHECK_THAT(small.err, Catch::Contains("memory A is too small"));
    CHECK_THAT(with("cut.kmx").err, Catch::Contains("truncated"));
    CHECK(with("missing.kas").status == 1);
    CHECK(with("").status == 2);
    CHECK_THAT(box.run("ODDCORE=./absent " + script + " echo.kmx").err,
               Catch::Contains("cannot find the command './absent'"));
}
