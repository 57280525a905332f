#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <map>

using namespace oddcore::test;
using Catch::Contains;

namespace {

// Every case that simulates has these same mutants, so they are built once.
constexpr const char* mutate = "oddcore mutate letters --count 30 -q --jobs 2 ";

nlohmann::json campaign(const Sandbox& box, const std::string& options, int status = 0) {
    const Finished run = box.run(mutate + options + " --json r.json > report");
    INFO(run.err);
    REQUIRE(run.status == status);
    return box.read_json("r.json");
}

std::vector<nlohmann::json> with_fate(const nlohmann::json& results, const char* fate) {
    std::vector<nlohmann::json> mutants;
    std::ranges::copy_if(results["mutants"], std::back_inserter(mutants),
                         [&](const nlohmann::json& mutant) { return mutant["fate"] == fate; });
    return mutants;
}

std::string identity(const nlohmann::json& mutant) {
    return mutant["identity"];
}

} // namespace

TEST_CASE("mutate: the checking catches the letter CPU's mutants, and none of those is proved",
          "[slow]") {
    const Sandbox box;
    const nlohmann::json results = campaign(box, "--check-proofs --min-score 95");
    CHECK(results["mutants"].size() == 30);
    CHECK(results["counts"]["firmware"] > 15);
    CHECK(results["counts"]["fuzzer"] > 0);
    CHECK(results["warnings"].empty());
}

TEST_CASE("mutate: a blind check leaves survivors, and lists them by source line", "[slow]") {
    const Sandbox box;
    box.write("halt.let", "Z\n");
    const nlohmann::json results = campaign(box, "--run halt.let --min-score 95", 4);
    const std::vector<nlohmann::json> survivors = with_fate(results, "surviving");
    REQUIRE(survivors.size() >= 10);
    for (const nlohmann::json& mutant : survivors) {
        const std::string file = mutant["file"];
        CHECK(std::filesystem::exists(project_file("rtl/letters") / file));
        CHECK(mutant["line"] > 1);
        CHECK_THAT(box.read("report"),
                   Contains(fmt::format("{}:{}: mutant {}, {}\n    {}\n    surviving", file,
                                        mutant["line"].dump(), mutant["number"].dump(),
                                        identity(mutant), mutant["change"].get<std::string>())));
    }
    const auto caught = static_cast<double>(with_fate(results, "firmware").size());
    CHECK(results["score"].get<double>() ==
          Approx(100 * caught / (caught + static_cast<double>(survivors.size()))));
}

TEST_CASE("mutate: shards and --only give each mutant the fate that it has in the whole",
          "[slow]") {
    const Sandbox box;
    const nlohmann::json whole = campaign(box, "--proof-seconds 0")["mutants"];
    const nlohmann::json shard = campaign(box, "--proof-seconds 0 --shard 2/3")["mutants"];
    REQUIRE(shard.size() == 10);
    for (std::size_t i = 0; i < shard.size(); ++i) {
        CHECK(shard[i] == whole[1 + 3 * i]);
    }
    CHECK(campaign(box, "--proof-seconds 0 --only 4," + identity(whole[8]))["mutants"] ==
          nlohmann::json::array({whole[3], whole[8]}));
}

TEST_CASE("mutate: arguments count apart, and wrong or stale ones are reported", "[slow]") {
    const Sandbox box;
    box.write("halt.let", "Z\n");
    const nlohmann::json before = campaign(box, "--run halt.let --proof-seconds 0");
    const std::string survivor = identity(with_fate(before, "surviving").at(0));
    const std::string caught = identity(with_fate(before, "firmware").at(0));
    box.write("why.yaml",
              fmt::format("- mutants: [{}, {}, 00000000-A0-inv]\n  argument: Because.\n", survivor,
                          caught));
    const nlohmann::json after =
        campaign(box, "--run halt.let --proof-seconds 0 --arguments why.yaml");
    REQUIRE(with_fate(after, "argued").size() == 1);
    CHECK(identity(with_fate(after, "argued")[0]) == survivor);
    CHECK(after["score"] > before["score"]);
    CHECK(after["score_without_arguments"] == before["score"]);
    CHECK(after["warnings"].size() == 2);
    CHECK_THAT(after["warnings"].dump(),
               Contains(caught + " is wrong") && Contains("00000000-A0-inv is stale"));

    // A mutant that the RTL has is not stale for being left out.
    const std::string other = identity(with_fate(before, "surviving").at(1));
    CHECK(campaign(box, "--run halt.let --proof-seconds 0 --arguments why.yaml --only " +
                            other)["warnings"]
              .size() == 1);
}

TEST_CASE("mutate: a contract that no input can keep does not pass for a proof", "[slow]") {
    const Sandbox box;
    box.write("halt.let", "Z\n");
    box.run(fmt::format("mkdir data && cp -r '{}' '{}' data", project_file("rtl").string(),
                        project_file("tb/mutation").string()));
    box.replace("data/mutation/letters_contract.v", "start_i < LETTERS", "1'b0");
    const Finished run = box.run(fmt::format("ODDCORE_DATA=data {} --run halt.let", mutate));
    CHECK(run.status == 1);
    CHECK_THAT(run.err, Contains("is proved equivalent, and yet caught by halt.let"));
}

TEST_CASE("mutate: identities stay when lines move, and the lines follow", "[slow]") {
    const Sandbox box;
    box.run("oddcore rtl export letters rtl");
    // So many are all that there are.
    const std::string show = "oddcore mutate letters --count 10000 --rtl rtl --show | "
                             "grep -E 'note: mutant.*-inv$' | awk -F '[:,]' ";
    const std::string before = box.run(show + "'{ print $1, $2 + 2, $6 }'").out;
    CHECK(std::ranges::count(before, '\n') > 500);
    box.run(R"(sed -i '1i // Two more\n// lines' rtl/*.v)");
    CHECK(box.run(show + "'{ print $1, $2, $6 }'").out == before);
}

TEST_CASE("mutate: RTL that fails without a mutant gets no score", "[slow]") {
    const Sandbox box;
    box.plant_bug("letters_adder.v", "6'd26", "6'd25");
    const Finished run = box.run("oddcore mutate letters --count 1 --rtl rtl --json r.json");
    CHECK(run.status == 1);
    CHECK_THAT(run.err, Contains("without any mutant, the core fails alphabet.let"));
    CHECK_FALSE(box.files().contains("r.json"));
}

TEST_CASE("mutate: bad options and arguments are refused with their cause") {
    const Sandbox box;
    box.write("shape.yaml", "- mutants: [a]\n");
    box.write("twice.yaml", "- mutants: [a, a]\n  argument: Because.\n");
    box.write("empty.yaml", "");
    const std::map<std::string, std::pair<int, std::string>> refusals{
        {"--only 31", {2, "'31' is not the number, identity or file of any of these 30 mutants"}},
        {"--min-score 101", {2, "--min-score takes a number from 0 to 100"}},
        {"--set start=A", {2, "--run"}},
        {"--arguments shape.yaml", {1, "shape.yaml:1:3: error: expected a list of entries"}},
        {"--arguments twice.yaml", {1, "twice.yaml:1:16: error: this mutant has an argument"}},
        {"--arguments empty.yaml --json empty.yaml", {1, "empty.yaml"}}};
    for (const auto& [options, refusal] : refusals) {
        INFO(options);
        const Finished run = box.run(mutate + options);
        CHECK(run.status == refusal.first);
        CHECK_THAT(run.err, Contains(refusal.second));
    }
}
