#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"

#include <nlohmann/json.hpp>

using namespace oddcore::test;
using Catch::Contains;

namespace {

/// A bug that the fuzzer must find, and shrink to a source that fails on that RTL alone.
class Shrunk {
public:
    Shrunk(const std::string& file, const std::string& original, const std::string& replacement) {
        box_.plant_bug(file, original, replacement);
        // The search ends by itself. A limit on its time would make this depend on the load.
        const Finished run =
            box_.run("oddcore fuzz " + file.substr(0, file.find('_')) +
                     " --rtl rtl -o 'a <b>' --json r.json --junit r.xml --shrink-seconds 500");
        INFO(run.err);
        REQUIRE(run.status == 4);
        const nlohmann::json failures = box_.read_json("r.json")["failures"];
        REQUIRE(failures.size() == 1);
        source_ = "'" + failures[0]["source"].get<std::string>() + "'";
        std::string command = failures[0]["reproduce"];
        CHECK_THAT(run.err, Contains("Reproduce: " + command + "\n"));
        CHECK_THAT(box_.run("xmllint --xpath 'string(//failure)' r.xml").out, Contains(command));
        CHECK(box_.run(command).status == 4);

        command.erase(command.find(" --rtl rtl"), std::size(" --rtl rtl") - 1);
        CHECK(box_.run(command + " --trace sound.trace").status != 4);
    }

    int source_lines(const std::string& grep) const { return count(grep + " " + source_); }
    int trace_lines(const std::string& grep) const { return count(grep + " sound.trace"); }

private:
    int count(const std::string& grep) const { return std::stoi(box_.run("grep -cE " + grep).out); }

    Sandbox box_;
    std::string source_;
};

} // namespace

TEST_CASE("fuzz: a planted bug in km shrinks to 10 instructions or fewer") {
    const auto [file, original, replacement, culprit] =
        GENERATE(table<std::string, std::string, std::string, std::string>(
            {{"km_alu.v", "a_i ^ b_i", "a_i | b_i", "XOR"},
             {"km_console_in.v", "at_end_q || seen_cr_q", "at_end_q", "INPS"}}));
    const Shrunk shrunk(file, original, replacement);
    CHECK(shrunk.source_lines(culprit) >= 1);
    CHECK(shrunk.source_lines("-v '^[.]'") <= 10);
    CHECK(shrunk.trace_lines("-v '[.][.][.]$'") <= 10);
}

TEST_CASE("fuzz: a planted bug in odra shrinks to 10 instructions or fewer") {
    const Shrunk shrunk("odra_instruction.v", "r_q + modifier",
                        "{r_q[38:30] + modifier[38:30], r_q[29:0] + modifier[29:0]}");
    CHECK(shrunk.source_lines("-v '^ *(BLOK|DS|KONIEC)'") <= 10);
    CHECK(shrunk.trace_lines(".") <= 10);
}

TEST_CASE("fuzz: a planted bug in attowpu shrinks to 10 commands or fewer") {
    const Shrunk shrunk("attowpu_alu.v", "DATA ^ TEMP", "DATA | TEMP");
    CHECK(shrunk.trace_lines("XORB") == 1);
    CHECK(shrunk.trace_lines("' DATA='") <= 10);
}

TEST_CASE("fuzz: a planted bug in letters shrinks to a few instructions") {
    const Shrunk shrunk("letters_core.v", "store ? right : 5'd0", "store ? right & 5'd15 : 5'd0");
    CHECK(shrunk.source_lines("'^[NR]'") == 1);
    CHECK(shrunk.source_lines(".") <= 3);
}
