#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

using namespace oddcore::test;
using Catch::Contains;

namespace {

void check_whole_coverage(const std::string& machine, std::size_t count, std::size_t least_bins,
                          std::uint64_t least_steps) {
    const Sandbox box;
    const Finished run =
        box.run(fmt::format("oddcore fuzz {} --count {} --json r.json", machine, count));
    INFO(run.err);
    REQUIRE(run.status == 0);
    const nlohmann::json results = box.read_json("r.json");
    CHECK(results["programs"].size() == count);
    CHECK(results["steps"] >= least_steps);
    const nlohmann::json& bins = results["coverage"]["functional"];
    CHECK(bins.size() >= least_bins);
    std::vector<std::string> wrong;
    for (const auto& bin : bins.items()) {
        if (bin.value() == 0 || bin.key().starts_with("undeclared")) {
            wrong.push_back(bin.key());
        }
    }
    CAPTURE(wrong);
    CHECK(wrong.empty());
}

} // namespace

TEST_CASE("fuzz: km agrees on a campaign that reaches every bin") {
    check_whole_coverage("km", 1500, 3000, 2'000'000);
}

TEST_CASE("fuzz: attowpu agrees on a campaign that reaches every bin", "[slow][smoke]") {
    check_whole_coverage("attowpu", 500, 3000, 10'000'000);
}

TEST_CASE("fuzz: odra agrees on a campaign that reaches every bin", "[slow][smoke]") {
    check_whole_coverage("odra", 2000, 5000, 2'000'000);
}

TEST_CASE("fuzz: letters agrees on a campaign that reaches every bin") {
    check_whole_coverage("letters", 3000, 1500, 3'000'000);
}

TEST_CASE("fuzz: the netlist runs the same campaign", "[slow]") {
    const Sandbox box;
    REQUIRE(box.run("oddcore fuzz letters --count 20 --json rtl.json &&"
                    "oddcore fuzz letters --count 20 --json netlist.json --engine netlist")
                .status == 0);
    CHECK(box.read_json("netlist.json")["engine"] == "netlist");
    CHECK(box.read_json("netlist.json")["programs"] == box.read_json("rtl.json")["programs"]);
}

TEST_CASE("fuzz: shards under GNU parallel merge into the results of one whole run") {
    const Sandbox box;
    const Finished run = box.run(
        "f='oddcore fuzz km --seed 7 --count 50'; $f --json whole.json --junit whole.xml &&"
        "HOME=$PWD parallel --will-cite $f --jobs 1 --shard {}/3 --json shard{}.json ::: 1 2 3 &&"
        "oddcore fuzz km --merge shard*.json --json merged.json --junit merged.xml");
    INFO(run.err);
    REQUIRE(run.status == 0);
    CHECK(box.read_json("shard2.json")["programs"].size() == 17);
    CHECK(box.read_json("shard2.json")["programs"][1][0] == 5);
    CHECK(box.read("merged.json") == box.read("whole.json"));
    CHECK(box.read("merged.xml") == box.read("whole.xml"));
    CHECK(box.run("xmllint --xpath 'count(//testsuite[1]/testcase)' merged.xml").out == "50\n");

    box.run("oddcore fuzz km --seed 8 --count 50 --shard 3/3 --json other.json;"
            "head -c 300 shard3.json > cut.json; sed 's/\"format\":1/\"format\":2/' shard3.json > "
            "new.json");
    CHECK(box.read_json("other.json")["programs"] != box.read_json("shard3.json")["programs"]);
    for (const auto& [third, text] : std::vector<std::pair<std::string, std::string>>{
             {"", "have 34 of the campaign's 50 programs; the first that is missing is number 3"},
             {"shard1.json", "cannot merge shard1.json: program 1 is in an earlier file too"},
             {"other.json", "--seed 8"},
             {"cut.json", "cannot merge cut.json: this is not what 'oddcore fuzz --json' writes"},
             {"new.json", "have format 2"},
             {"shard3.json --json shard1.json", "would overwrite the input"}}) {
        const Finished refused =
            box.run("oddcore fuzz km --merge shard1.json shard2.json " + third);
        CHECK(refused.status == 1);
        CHECK_THAT(refused.err, Contains(text));
    }
}

TEST_CASE("fuzz: a kept program runs alone as it did in the campaign") {
    const std::string machine = GENERATE("km", "attowpu", "odra", "letters");
    const Sandbox box;
    REQUIRE(box.run("oddcore fuzz " + machine + " --count 4 --keep -o 'kept here' --json r.json")
                .status == 0);
    const nlohmann::json programs = box.read_json("r.json")["programs"];
    for (const nlohmann::json& program : programs) {
        INFO(box.run(fmt::format("sh 'kept here/{}-1-{}-whole.sh' --json one.json", machine,
                                 program[0].dump()))
                 .err);
        CHECK(box.read_json("one.json")["steps"] == program[1]);
    }
}

TEST_CASE("fuzz: one report has the bins, lines and bits that were missed") {
    const Sandbox box;
    box.plant_bug("letters_core.v", "endmodule",
                  "reg [1:0] idle_q;\nalways @(posedge clk_i) if (mem_addr_o > 25 && !rst_i)\n"
                  "idle_q <= 2'd3;\nendmodule");
    REQUIRE(box.run("oddcore fuzz letters --rtl rtl --count 100 --coverage c.txt").status == 0);
    const std::string line =
        box.run("grep -n 'mem_addr_o > 25' rtl/letters_core.v | cut -d: -f1").out;
    CHECK_THAT(
        box.read("c.txt"),
        Contains("  missed: sum ") && Contains("  missed: letters_core idle_q[0,1]\n") &&
            Contains("missed: letters_core.v:" + line.substr(0, line.size() - 1) + " if\n") &&
            Contains("  missed: letters_registers peek_i[3,4]\n") &&
            !Contains("missed: letters_decoder.v"));
}

TEST_CASE("fuzz: Ctrl-C keeps the results so far, and wrong usage is refused") {
    const Sandbox box;
    CHECK(box.run("set -m; oddcore fuzz letters --count 100000000 --keep --json r.json &"
                  "until [ -e letters-1-200-whole.sh ]; do sleep 0.1; done; kill -INT $!; wait $!")
              .status == 130);
    CHECK(box.read_json("r.json")["steps"] > 0);
    for (const char* wrong : {"pdp11", "km --count 0", "km --shard 4/3", "km --jobs 0",
                              "km --engine model", "km --merge r.json --seed 2"}) {
        CHECK(box.run(std::string("oddcore fuzz ") + wrong).status == 2);
    }
}
