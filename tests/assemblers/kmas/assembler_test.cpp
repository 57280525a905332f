#include "../annotated_source.hpp"
#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/assemblers/kmas/assembler.hpp"
#include "oddcore/assemblers/listing.hpp"
#include "oddcore/isa/km/settings.hpp"

using namespace oddcore;
using namespace oddcore::test;

namespace {

Assembly assemble_km(std::string source) {
    return kmas::assemble({"test.kas", std::move(source)});
}

std::vector<int> error_codes(std::string source) {
    const Assembly assembly = assemble_km(std::move(source));
    std::vector<int> codes;
    for (const Diagnostic& diagnostic : assembly.diagnostics.all()) {
        codes.push_back(diagnostic.code);
    }
    return codes;
}

} // namespace

TEST_CASE("km: sources give the bytes and errors in their comments") {
    check_annotated_sources(project_file("tests/assemblers/kmas/sources"),
                            [](TextFile file) { return kmas::assemble(std::move(file)); });
}

TEST_CASE("km: each segment holds exactly 256 KB") {
    using Codes = std::vector<int>;
    CHECK(error_codes(".DATA\nx DW 65536 DUP(1)\n.CODE\n").empty());
    CHECK(error_codes(".DATA\nx DW 65536 DUP(1)\ny DB 1\nz DB 1\n.CODE\n") == Codes{8});
    CHECK(error_codes(".DATA\nx DW 4294967295 DUP(OFFSET x)\n.CODE\n") == Codes{8});
    CHECK(error_codes(".CODE\n.RAW 262143 DUP(0x90)\nHALT").empty());
    CHECK(error_codes(".CODE\n.RAW 262143 DUP(0x90)").empty());
    CHECK(error_codes(".CODE\n.RAW 262143 DUP(0x90)\nNOP") == Codes{7}); // no room for the HALT
    CHECK(error_codes(".CODE\n.RAW 262143 DUP(0x90)\nJMP @x\n@x: HALT") == Codes{7});
}

TEST_CASE("km: errors after an overflow are reported, unless the source is far too large") {
    const auto source = [](int values) {
        std::string text = ".DATA\nx DB 262144 DUP(0)";
        for (int i = 0; i < values; ++i) {
            text += ",1";
        }
        return text + "\n.CODE\nINC\n";
    };
    CHECK(error_codes(source(10)) == std::vector{8, 3});
    CHECK(error_codes(source(300000)) == std::vector{8});
}

TEST_CASE("km: the assembler stops at the cap of errors") {
    std::string source = ".CODE\n";
    for (int i = 0; i < 1000; ++i) {
        source += "nonsense\n";
    }
    const std::vector<Message> messages = assemble_km(source).messages();
    REQUIRE(messages.size() == 51);
    CHECK(messages.back().text == "stopped after 50 errors");
}

TEST_CASE("km: the listing and the symbols show where everything went") {
    const Assembly assembly = assemble_km(".DATA\n"
                                          "pad DB 70 DUP(7)\n"
                                          "word DW 1, 2, 3\n"
                                          ".CODE ; entry\n"
                                          "  NOP\n"
                                          "@go: JMP @go\n"
                                          "; done\n");
    const std::vector<MemoryShape> segments = km::memories({"km", km::settings()});
    const std::string text = listing(assembly, segments);
    CHECK_THAT(text,
               Catch::StartsWith("==> test.kas <==\n"
                                 "                                            1  .DATA\n"
                                 "data:000000     07 07 07 07 07 07 07 07     2  pad DB 70 DUP(7)\n"
                                 "data:000008     07 07 07 07 07 07 07 07\n"));
    CHECK_THAT(text,
               Catch::EndsWith("                ... 6 more\n"
                               "data:000046     01 00 00 00 02 00 00 00     3  word DW 1, 2, 3\n"
                               "data:00004E     03 00 00 00\n"
                               "                                            4  .CODE ; entry\n"
                               "code:000000     90                          5    NOP\n"
                               "code:000001     70 01 00 00 00              6  @go: JMP @go\n"
                               "                                            7  ; done\n"));
    CHECK(symbol_table(assembly, segments) == "@go                      code 0x000001\n"
                                              "pad                      data 0x000000\n"
                                              "word                     data 0x000046\n");
}
