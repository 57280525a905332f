#include "../annotated_source.hpp"
#include "assemble.hpp"
#include "helpers/sandbox.hpp"

#include <fmt/format.h>

#include <numeric>
#include <random>

namespace oddcore::test::casm {

using Catch::Contains;

TEST_CASE("custASM sources give their bytes or their errors") {
    check_annotated_sources(project_file("tests/assemblers/custasm/sources"),
                            [](TextFile file) { return custasm::assemble(std::move(file)); });
}

TEST_CASE("custASM shows the nearest definitions and why each failed") {
    const std::string report = messages_of(assembled("def MOV A, #{0:8} as 1\n"
                                                     "def MOV A, [{0:8}] as 2\n"
                                                     "def MOV B as 3\n"
                                                     "def MOV A as 4\n"
                                                     "def NOP as 5\n"
                                                     "MOV A, [1\n"));
    CHECK_THAT(report, Contains("p.casm:6:1: error: no definition of 'MOV' matches"));
    std::size_t previous = 0;
    for (const char* note : {"2:5: note: this one expects ']', not the end of the line",
                             "1:5: note: this one expects '#', not '['",
                             "4:5: note: this one expects the end of the line, not ','",
                             "3:5: note: this one expects 'B', not 'A'"}) {
        REQUIRE_THAT(report, Contains(note));
        CHECK(std::exchange(previous, report.find(note)) < report.find(note));
    }
    CHECK_THAT(report, !Contains("NOP"));
}

TEST_CASE("custASM warns of what is lost, and of nothing else") {
    const std::string definitions = "def N {0:8} as {0}\ndef J {0:8:val-$} as {0}\n";
    const auto [source, warning] = GENERATE(table<std::string, std::string>({
        {"N 256", "3:3: warning: the value 256 needs 9 bits, but only 8 are kept"},
        {"N -129", "the value -129 needs 9 bits"},
        {"N \"ab\"", "the string needs 16 bits"},
        {"N 1.0", "the float needs 32 bits"},
        {"J 128", "the distance 128 needs 9 bits"},
        {"100000000H", "needs 33 bits, but only 32"},
        {"def X as {far:8}\nX\n0H2048\nfar:", "4:1: warning: the value 257 needs 9 bits"},
        {"def X as 0F0H", "the leading zero makes '0F0H' 12 bits wide"},
        {"def N {0:8} as 1H {0}", "never chosen, since the one at p.casm:1"},
        {"__set DATACHUNK_PADDING 0\n1B1\nodd: odd", "inside a byte"},
    }));
    const Assembly assembly = assembled(definitions + source);
    CHECK_FALSE(assembly.failed());
    CHECK_THAT(messages_of(assembly), Contains(warning));
    CHECK(messages_of(assembled(definitions + "J 127\nN 255\nN -128\nN 1H64\nN \"a\"")).empty());
}

TEST_CASE("custASM picks the narrowest of many overloads") {
    std::string source;
    for (int bytes = 40; bytes >= 1; --bytes) {
        source += fmt::format("def N {{0:{}}} as {{0}}\n", 8 * bytes);
    }
    Bytes expected;
    for (std::size_t i = 0; i < 100; ++i) {
        const std::size_t zeros = i * 7 % 40;
        source += fmt::format("N 81{}H\n", repeated("00", zeros));
        expected.push_back(0x81);
        expected.resize(expected.size() + zeros);
    }
    CHECK(image_of(assembled(source)) == expected);
}

TEST_CASE("custASM makes random jumps land, each as short as it can be") {
    constexpr std::size_t count = 2000;
    std::mt19937 random(7);
    std::string source = "def J {0:8:val-$} as 01H {0}\ndef J {0:32:val-$} as 02H {0}\n";
    std::vector<std::size_t> targets;
    for (std::size_t i = 0; i < count; ++i) {
        targets.push_back(std::clamp<std::size_t>(i + random() % 140, 70, count + 69) - 70);
        source += fmt::format("l{}: J l{}\n", i, targets.back());
    }
    // The least solution, by lengthening jumps until all reach.
    std::vector<int> starts(count + 1);
    std::vector<int> sizes(count, 2);
    for (std::vector<int> before; before != sizes;) {
        before = sizes;
        std::partial_sum(sizes.begin(), sizes.end(), starts.begin() + 1);
        for (std::size_t i = 0; i < count; ++i) {
            const int distance = starts[targets[i]] - starts[i];
            sizes[i] = distance < -128 || distance > 127 ? 5 : 2;
        }
    }
    Bytes expected;
    for (std::size_t i = 0; i < count; ++i) {
        expected.push_back(sizes[i] == 2 ? 1 : 2);
        for (int byte = sizes[i] - 2; byte >= 0; --byte) {
            expected.push_back(
                static_cast<std::uint8_t>((starts[targets[i]] - starts[i]) >> (8 * byte)));
        }
    }
    REQUIRE(std::set(sizes.begin(), sizes.end()).size() == 2);
    CHECK(image_of(assembled(source)) == expected);
}

TEST_CASE("custASM refuses a damaged label file at its line") {
    const Sandbox box;
    box.write("p.casm", "labels(\"cpu.labels\")\nlater\n");
    box.write("cpu.labels",
              std::string("start attocode 0x000040\n") +
                  GENERATE("later attocode 0x0001", "later attocode 00000100", "later",
                           "later attocode 0x000100 x", "later: attocode 0x000100"));
    const Assembly assembly =
        custasm::assemble(TextFile::read(box.path("p.casm"), Encoding::detect));
    CHECK(assembly.diagnostics.error_count() == 1);
    CHECK_THAT(messages_of(assembly), Contains("cpu.labels:2:1: error: expected a line such as"));
}

} // namespace oddcore::test::casm
