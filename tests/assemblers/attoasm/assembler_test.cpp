#include "../annotated_source.hpp"
#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/assemblers/attoasm/assembler.hpp"
#include "oddcore/assemblers/listing.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <random>

using namespace oddcore;
using namespace oddcore::test;
using Catch::Contains;

namespace {

constexpr std::size_t memory_bytes = 1U << 24U;
constexpr std::array<MemoryShape, 1> memories{{{"attocode", memory_bytes}}};

Assembly assemble(std::string source) {
    return attoasm::assemble({"p.att", std::move(source)});
}

Assembly assemble_file(const std::filesystem::path& path, const AssemblyOptions& options = {}) {
    return attoasm::assemble(TextFile::read(path, options.encoding), options);
}

std::string report_of(const Assembly& assembly) {
    return render(assembly.messages(), Colour::off);
}

const Bytes& bytes_of(const Assembly& assembly) {
    INFO(report_of(assembly));
    REQUIRE_FALSE(assembly.failed());
    return assembly.image.segments.at(0).bytes;
}

std::string hex_of(const Assembly& assembly) {
    return fmt::format("{:02x}", fmt::join(bytes_of(assembly), ""));
}

std::string only_error(std::string source) {
    const Assembly assembly = assemble(std::move(source));
    REQUIRE(assembly.diagnostics.error_count() == 1);
    return report_of(assembly);
}

/// A source that uses `text` 2^levels times.
std::string doubled(std::string_view text, int levels) {
    std::string source = fmt::format("s0 {{ {} }}\n", text);
    for (int level = 1; level <= levels; ++level) {
        source += fmt::format("s{0} {{ s{1} s{1} }}\n", level, level - 1);
    }
    return source + fmt::format("s{}\n", levels);
}

/// The lines that a byte came from, innermost first.
std::vector<std::size_t> lines_behind(const Assembly& assembly, std::size_t address) {
    std::vector<std::size_t> lines;
    const Span span = assembly.map.find(0, address).value_or(Span{});
    for (const Message& message : assembly.sources.explain(Severity::note, span, "")) {
        lines.push_back(message.where.value_or(Excerpt{}).line);
    }
    return lines;
}

} // namespace

TEST_CASE("attoasm: annotated sources") {
    check_annotated_sources(project_file("tests/assemblers/attoasm/sources"),
                            [](TextFile file) { return attoasm::assemble(std::move(file)); });
}

TEST_CASE("attoasm: the vectors assemble to their bytes") {
    const std::string stem = project_file("tests/assemblers/attoasm/vectors/") /
                             GENERATE("held_execute", "masks_and_jump");
    std::string expected = read_file(stem + ".bytes");
    std::erase(expected, '\n');
    CHECK(hex_of(assemble_file(stem + ".att")) == expected);
}

TEST_CASE("attoasm: the image is one segment, even of an empty source") {
    CHECK(assemble("").image == Image{{{"attocode", 0, {}}}});
    CHECK(assemble("<2> 1 1").image == Image{{{"attocode", 0, {0, 0, 0x41}}}});
}

TEST_CASE("attoasm: command names have the values of the specification") {
    CHECK(hex_of(assemble("EQL 0 ZSET 0 NZSET 0 M_24 0 M_16 0 M_8 0 AM_PR 0 TMP_FLL 0 SMINN 0 "
                          "TX_CLR 0 TI_ORT 0 FPOW 0")) == "28292a0e0f10080a27091a14");
}

TEST_CASE("attoasm: a source may end anywhere after a statement") {
    for (const char* source : {"1 1", "x{1 1}x", "x{1}1 x", "1 [1,1]", "1 1 a:", "1 1//", "$41"}) {
        CHECK(hex_of(assemble(source)) == "41");
    }
}

TEST_CASE("attoasm: encodings and blanks") {
    CHECK(hex_of(assemble("\uFEFFDATA\u00A01\u2003CTRL\t0\r\n1\f1\r2 1")) == "50084142");
    CHECK(hex_of(assemble("1 1 // \xB9")) == "41");
    CHECK_THAT(only_error("1 1 \"\xB9\""), Contains("p.att:1:5") && Contains("--encoding"));
    CHECK(hex_of(attoasm::assemble({"p.att", "\"\xB9\"", Encoding::iso8859_2})) == "c5a1");
}

TEST_CASE("attoasm: includes are sought beside the including file, then in the given folders") {
    const Sandbox box;
    std::filesystem::create_directory(box.path("lib"));
    box.write("p.att", R"(include("near.att") include("far.att") binclude("blob"))");
    box.write("near.att", "1 1");
    box.write("lib/near.att", "2 1");
    box.write("lib/far.att", R"(include("near.att"))");
    box.write("lib/blob", from_hex("00 0D 0A FF"));
    const Assembly assembly = assemble_file(box.path("p.att"), {{}, {box.path("lib")}});
    CHECK(hex_of(assembly) == "4142000d0aff");
    CHECK(assembly.sources.file_names() ==
          std::vector<std::string>{box.path("p.att"), box.path("near.att"), box.path("lib/far.att"),
                                   box.path("lib/near.att"), box.path("lib/blob")});
}

TEST_CASE("attoasm: errors come in reading order, with their includes and expansions") {
    const Sandbox box;
    box.write("p.att", "bad { 64 1 }\ninclude(\"a.att\")\n65 1\ninclude(\"binary\")\n");
    box.write("a.att", "\n  bad\ninclude(\"./p.att\")\n");
    box.write("binary", from_hex("31 20 31 20 31 20 31 00"));
    std::vector<std::string> seen;
    for (const Message& message : assemble_file(box.path("p.att")).messages()) {
        const Excerpt where = message.where.value_or(Excerpt{});
        seen.push_back(fmt::format("{} {}:{}:{}", message.severity == Severity::error ? "!" : "in",
                                   std::filesystem::path(where.file).stem().string(), where.line,
                                   where.column));
    }
    CHECK(seen == std::vector<std::string>{"! p:1:7", "in a:2:3", "in p:2:1", "! a:3:1", "in p:2:1",
                                           "! p:3:1", "! p:4:1"});
}

TEST_CASE("attoasm: errors stop at the cap") {
    std::string source;
    for (int line = 0; line < 200; ++line) {
        source += "64 1\n";
    }
    CHECK_THAT(report_of(assemble(source)), Contains("p.att:50:1") && !Contains("p.att:51:1"));
}

TEST_CASE("attoasm: warnings") {
    const auto warnings = [](std::string source) {
        const Assembly assembly = assemble(std::move(source));
        REQUIRE_FALSE(assembly.failed());
        return report_of(assembly);
    };
    CHECK_THAT(warnings("$123"), Contains("p.att:1:1: warning: an odd number of digits"));
    CHECK_THAT(warnings("$1122 <1>"), Contains("p.att:1:7: warning") && Contains("overwrites"));
    CHECK(warnings("$1122 <2> <9>").empty());

    const auto far = Contains("another 32 KB block");
    CHECK_THAT(warnings("AJMP [to, 15] AJMP+15(2) ! <8000H> to:"), far && Contains("p.att:1:1"));
    CHECK_THAT(warnings("AJMP [to, 15] <8000H> to:"), far);
    CHECK(warnings("AJMP [to, 15] AJMP+15(2) ! <7FFFH> to:").empty());
    CHECK(warnings("DATA [to] <8000H> to:").empty());
    // What counts is where the jump bit rises.
    CHECK_THAT(warnings("AJMP [to, 15] to: <8000H> AJMP+15 1"), far);
    CHECK(warnings("AJMP [to, 15] <8000H> to: AJMP+15 1").empty());
}

TEST_CASE("attoasm: the label file tells local labels apart") {
    CHECK(symbol_table(assemble("Top: x { 1 1 in%: } x x 0 [ADD, 1] end:"), memories) ==
          "Top                      attocode 0x000000\n"
          "in%1                     attocode 0x000001\n"
          "in%2                     attocode 0x000002\n"
          "end                      attocode 0x000003\n");
}

TEST_CASE("attoasm: the source map leads from every byte back through its expansions") {
    const Assembly assembly = assemble("a { 1 1 }\nb { a\na }\nc { b\nb }\nwire { 2 }\nwire 1\nc");
    CHECK(lines_behind(assembly, 0) == std::vector<std::size_t>{7});
    CHECK(lines_behind(assembly, 2) == std::vector<std::size_t>{1, 3, 4, 8});
    CHECK(lines_behind(assembly, 3) == std::vector<std::size_t>{1, 2, 5, 8});

    // The bits of an address say which of the two uses led to it at each level.
    constexpr int levels = 12;
    const Assembly tree = assemble(doubled("1 1", levels));
    std::size_t wrong = 0;
    for (const Placement& placement : tree.map.placements()) {
        Span span = placement.span;
        for (int level = 0; level < levels; ++level) {
            span = tree.sources.site_of(span.origin);
            const bool is_second = tree.sources.excerpt(span).after == " }";
            wrong += is_second == ((placement.address >> level & 1U) != 0) ? 0 : 1;
        }
    }
    CHECK(tree.map.placements().size() == 1U << levels);
    CHECK(wrong == 0);
}

TEST_CASE("attoasm: the listing shows includes and expansions in place") {
    const Sandbox box;
    box.write("p.att", "include(\"defs.att\")\n1 1 2 1\ninclude(\"part.att\")\ngo go\n// end\n");
    box.write("defs.att", "go { CTRL+7(2) ! }\n");
    box.write("part.att", "// first\n$AB\n// last\n");
    CHECK(listing(assemble_file(box.path("p.att")), memories) ==
          fmt::format(R"(==> {0} <==
                                            1  include("defs.att")
attocode:000000 41 42                       2  1 1 2 1
                                            3  include("part.att")
==> {1} <==
                                            1  // first
attocode:000002 AB                          2  $AB
                                            3  // last
==> {0} <==
                                            4  go go
attocode:000003 8F 8F                       +    go: CTRL+7(2) !
attocode:000005 8F 8F                       +    go: CTRL+7(2) !
                                            5  // end
==> {2} <==
                                            1  go {{ CTRL+7(2) ! }}
)",
                      box.path("p.att").string(), box.path("part.att").string(),
                      box.path("defs.att").string()));
}

TEST_CASE("attoasm: the memory can be filled, and no more") {
    const std::string full = doubled("DATA 1(32)", 19);
    const Assembly assembly = assemble(full);
    CHECK(bytes_of(assembly).size() == memory_bytes);
    CHECK(bytes_of(assembly).back() == 0x6F);
    CHECK_THAT(only_error(full + "1 1"), Contains("p.att:22:1") && Contains("does not fit"));
    CHECK_THAT(only_error("DATA(16777216) [0]"), Contains("does not fit"));
    CHECK_THAT(only_error(doubled("<0> DATA(65536) [0]", 40)), Contains("more than 32 MB"));
}

TEST_CASE("attoasm: symbols nest 10000 deep, and no more") {
    std::string chain = "n1 { 1 1 }";
    for (int depth = 2; depth <= 10001; ++depth) {
        chain += fmt::format(" n{} {{ n{} }}\n", depth, depth - 1);
    }
    CHECK(hex_of(assemble(chain + "n10000")) == "41");
    CHECK_THAT(only_error(chain + "n10001"), Contains("more than 10000 deep"));
    CHECK_THAT(only_error("a { b b } b { a a } a"), Contains("use itself"));
    // Recursion is no error if a redefinition ends it.
    CHECK(hex_of(assemble("next { next {! } again } again { 1 1 next } again")) == "4141");
}

TEST_CASE("attoasm: expansion that gives nothing is stopped") {
    const char* const text = GENERATE("", "0 -", "x {! } <0>", "local%:");
    CHECK_THAT(only_error(doubled(text, 60)), Contains("runaway expansion"));
}

TEST_CASE("attoasm: expansion that gives too little for its text is stopped") {
    // Each byte takes about 120 characters, and pays for 64.
    CHECK_THAT(only_error(doubled("2 1" + std::string(70, ' '), 60)),
               Contains("runaway expansion"));
}

TEST_CASE("attoasm: endless expansion is foreseen, long before it has filled the memory") {
    const Assembly assembly = assemble(doubled("0 [1+2+3+4+5+6+7+8, 1]", 60));
    CHECK_THAT(report_of(assembly), Contains("runaway expansion: these symbols stand for"));
    CHECK(assembly.image.segments.front().bytes.size() < 1'000'000);
}

TEST_CASE("attoasm: a huge symbol that is not going to be expanded is not held against a source") {
    // It takes over a million expansions, so the forecast is made on the way.
    std::string source = "h0 { 0 1 }\nw0 { }\n";
    for (int level = 1; level <= 60; ++level) {
        source += fmt::format("h{0} {{ h{1} h{1} }}\nw{0} {{ w{1} w{1} }}\n", level, level - 1);
    }
    const char* const rest = GENERATE("h59 {! } h60", "keep { h60 }", "\" h60 \" /* h60 */");
    CHECK_FALSE(assemble(source + fmt::format("all {{ w20 {} }} all", rest)).failed());
}

TEST_CASE("attoasm: a mistake that is expanded without end is stopped") {
    const Assembly assembly = assemble(doubled("DATA [0] 64 1", 60));
    CHECK(assembly.diagnostics.error_count() == 2);
    CHECK_THAT(report_of(assembly), Contains("come up again 100000 times"));
}

TEST_CASE("attoasm: a damaged source gives an image or located errors") {
    std::vector<std::filesystem::path> paths;
    for (const char* name : {"instructions", "numbers", "data", "symbols", "labels", "includes"}) {
        paths.push_back(project_file(fmt::format("tests/assemblers/attoasm/sources/{}.att", name)));
    }
    constexpr std::string_view marks = "01!|-+[](){}<>$&\"'\\/*%:, \nxA\xC3";
    std::mt19937 random(1);
    for (int round = 0; round < 3000; ++round) {
        const std::filesystem::path& path = paths[random() % paths.size()];
        std::string source = read_file(path);
        for (auto edits = 1 + random() % 8; edits > 0; --edits) {
            const std::size_t place = random() % source.size();
            const std::size_t removed = random() % 3;
            source.replace(place, removed, 1, marks[random() % marks.size()]);
        }
        source.resize(source.size() - random() % 40);
        INFO(source);
        const Assembly assembly = attoasm::assemble({path.string(), source});
        if (assembly.failed()) {
            REQUIRE(assembly.messages().front().where);
        } else {
            REQUIRE_THAT(listing(assembly, memories), Contains(path.string()));
        }
    }
}
