#include "assemble.hpp"

#include <fmt/format.h>

namespace oddcore::test::casm {
namespace {

/// The pattern for each number from 1, which it names as {0}, and the number before as {1}.
std::string numbered(std::string_view pattern, int count) {
    std::string all;
    for (int i = 1; i <= count; ++i) {
        all += fmt::format(fmt::runtime(pattern), i, i - 1);
    }
    return all;
}

/// Uses `text` 2^levels times.
std::string doubling(std::string_view text, int levels) {
    return fmt::format("s0 equ {{{}}}\n{}s{}\n", text, numbered("s{0} equ {{s{1} s{1}}}\n", levels),
                       levels);
}

void check_refused(std::string source, const std::string& reason) {
    const Assembly assembly = assembled(std::move(source));
    CHECK(assembly.failed());
    CHECK_THAT(messages_of(assembly), Catch::Contains(reason));
}

} // namespace

TEST_CASE("custASM stops runaway expansion") {
    check_refused(doubling("", 60), "too much work goes into expanding");
    check_refused(doubling("1", 60), "limit of 1048576 tokens in a line");
    check_refused(doubling("1 1 1 1 1 1 1 1\n", 60), "limit of 4194304 instructions and data");
    check_refused(doubling(repeated("1+", 99) + "1\n", 60),
                  "limit of 8388608 values and operators");
    check_refused(doubling("?\n", 60), "errors that recur");
}

TEST_CASE("custASM nests symbols 1000 deep, and parentheses freely") {
    const std::string chain = "s0 equ {7D8}\n" + numbered("s{0} equ {{s{1}}}\n", 1000);
    CHECK(image_of(assembled(chain + "s999")) == Bytes{7});
    check_refused(chain + "s1000", "limit of 1000 nested");
    CHECK(image_of(assembled("def N {0:8} as {0}\nN " + repeated("(-", 50000) + "7" +
                             repeated(")", 50000))) == Bytes{7});
}

TEST_CASE("custASM limits the image and the width of a number") {
    const std::string full = repeated("0H1048576\n", 128);
    CHECK(image_of(assembled(full)).size() == 1U << 24U);
    check_refused(full + "0B1", "129:1: error: this exceeds the limit of 16777216 bytes");
    check_refused("def N {0:1} as {0}\ndef N {0:1048576} as {0}\n" + repeated("N 2\n", 129),
                  "limit of 16777216 bytes");
    const std::string widest = "x equ {1" + repeated("0", (1U << 18U) - 1) + "Hx}\n";
    CHECK(image_of(assembled(widest + "x*8")).front() == 0x80);
    check_refused(widest + "x*16", "limit of 1048576 bits in a number");
}

TEST_CASE("custASM limits definitions") {
    check_refused("def " + repeated("A ", 257) + "as 1", "limit of 256 items in a signature");
    check_refused(numbered("def N {{0:{0}}} as 1\n", 4097),
                  "4097:1: error: this exceeds the limit of 4096");
    check_refused(numbered("def N{0} " + repeated(",", 254) + " as 1\n", 4097),
                  "limit of 1048576 items");
    // Trying every way to divide this line would never end.
    check_refused("def N " + numbered("{{{0}:8}}+", 40) + "X as 1\nN " + repeated("1+", 80) + "1",
                  "no definition of 'N' matches");
}

TEST_CASE("custASM limits names, libraries and errors") {
    check_refused(numbered("n{0}:\n", 1 << 21), "limit of 2097152 different names");
    std::string libraries;
    for (std::size_t i = 1; i <= 17; ++i) {
        libraries += fmt::format("__set LIBRARY \"{}\"\n", repeated("./", i));
    }
    check_refused(libraries, "17:1: error: this exceeds the limit of 16 LIBRARY");
    check_refused(repeated("?\n", 1000), "stopped after 50 errors");
}

TEST_CASE("custASM refuses overloads that never settle, and says how to mend them") {
    const std::string definitions = "def N {0:8} as {0}\ndef N {0:16} as {0}\n";
    check_refused(definitions + "N 257-end\nend:",
                  "3:1: error: the choice of an overload here never settles");
    CHECK(image_of(assembled(definitions + "N 257-end+0H32\nend:")) == Bytes{0, 255});
    // Each size calls for the next, one in a pass.
    check_refused(numbered("def G {{0:8:(val-{1})*256}} as 0H{0}\n", 60) +
                      "__set INSTRUCTION_PADDING 0\n__set BITADDRESS 1\nG end\nend:",
                  "has not settled after 50 passes");
}

TEST_CASE("custASM settles a long chain of jumps that lengthen one another") {
    // Each jump spans the next, and just reaches while that is short. The last does not reach.
    const std::string source = "def J {0:4:val-$} as 1H {0}\ndef J {0:8:val-$} as 20H {0}\n" +
                               numbered("J l{0}\nl{1}: 0H40\n", 500) + "0H64\nl500:";
    const Bytes bytes = image_of(assembled(source));
    REQUIRE(bytes.size() == 500 * 7 + 8);
    CHECK(Bytes(bytes.begin(), bytes.begin() + 2) == Bytes{0x20, 9});
}

} // namespace oddcore::test::casm
