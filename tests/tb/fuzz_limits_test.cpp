#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

using namespace oddcore::test;
using Catch::Contains;

namespace {

/// A campaign whose programs are all kept in k/.
struct KeptCampaign : Sandbox {
    explicit KeptCampaign(const std::string& arguments) {
        const Finished fuzz =
            run("oddcore fuzz " + arguments + " --jobs 1 --keep -o k --json r.json");
        INFO(fuzz.err);
        REQUIRE(fuzz.status == 0);
        summary = fuzz.err;
    }

    /// Runs each again, alone. Gives the different words that `filter` finds in their traces.
    std::string traced(const std::string& filter) const {
        const Finished all =
            run("for s in k/*.sh; do sh $s -q --trace $s.trace >/dev/null || exit; done;"
                "cat k/*.trace | " +
                filter + " | LC_ALL=C sort -u | xargs");
        REQUIRE(all.status == 0); // a fault would be 3
        return all.out;
    }

    std::string summary;
};

/// The only failure of a campaign on the RTL in rtl/.
nlohmann::json failure_of(const Sandbox& box, const std::string& arguments) {
    const Finished run =
        box.run("oddcore fuzz " + arguments + " --rtl rtl --jobs 1 --json r.json --junit r.xml");
    INFO(run.err);
    REQUIRE(run.status == 4);
    const nlohmann::json failures = box.read_json("r.json")["failures"];
    REQUIRE(failures.size() == 1);
    return failures[0];
}

} // namespace

TEST_CASE("fuzz limits: programs execute all of a subset and nothing else") {
    const std::string mnemonics = "awk '{print $2}'";
    const auto [arguments, filter, executed] =
        GENERATE_COPY(table<std::string, std::string, std::string>(
            {{"km --only mov,Shl,JE,cmp,push,jmp", mnemonics, "CMP JE JMP MOV PUSH SHL"},
             {"km --only add,xor", mnemonics, "ADD XOR"},
             {"letters --only k,a,r,b", "cut -c3", "A B K R"},
             {"letters --only j,v", "cut -c3", "J V"},
             {"odra --only 016,116,czk,stop --exclude 116", "awk '{print $5}'",
              ":016 :326 CZK LL STOP"},
             {"attowpu --only ALU.add,temp.TMP_WR,out", "grep -oE '[a-z_]+[.][A-Z0][A-Za-z_0-9]*'",
              "alu.ADD out.OUT_D out.STOP temp.TMP_WR"}}));
    CAPTURE(arguments);
    const KeptCampaign campaign(arguments + " --no-faults --count 6");
    CHECK(campaign.traced(filter) == executed + "\n");
    CHECK(campaign.read_json("r.json")["steps"] > 600);
    CHECK_THAT(campaign.summary, Contains("only a subset was checked"));
}

TEST_CASE("fuzz limits: every program has the pinned settings, and no others for those keys") {
    const auto [machine, pins] = GENERATE(table<std::string, std::vector<std::string>>(
        {{"km", {"memory.code=256", "memory.data=4096", "console.outd_suffix=_"}},
         {"letters", {"start=Q", "rtl.seed=5", "rtl.wait_percent=0"}},
         {"odra", {"start=77", "drum.rpm=2700", "timing.shift=2", "variant=1003"}},
         {"attowpu",
          {"memory.attocode=4096", "memory.a=16", "units.fpu=false", "input.events=[]"}}}));
    std::string arguments = machine + " --count 8";
    for (const std::string& pin : pins) {
        arguments += " --set '" + pin + "'";
    }
    const KeptCampaign campaign(arguments);
    CHECK(campaign.read_json("r.json")["steps"] > 800);
    for (const std::string& pin : pins) {
        CHECK(campaign.run("grep -LF '" + pin + "' k/*.sh").out.empty());
        CHECK(campaign
                  .run(fmt::format("cat k/*.sh | tr -d \\' | grep -o ' {}[^ ]*' | sort -u",
                                   pin.substr(0, pin.find('=') + 1)))
                  .out == " " + pin + "\n");
    }
}

TEST_CASE("fuzz limits: a pin that bears on no bin leaves all of them to be reached") {
    const std::string machine = GENERATE("km", "attowpu", "odra", "letters");
    const Sandbox box;
    box.run("f='oddcore fuzz " + machine +
            " --count 1 --jobs 1'; $f --json all.json; $f --set rtl.seed=1 --json pinned.json");
    CHECK(box.read_json("pinned.json")["coverage"] == box.read_json("all.json")["coverage"]);
}

TEST_CASE("fuzz limits: a wrong name or a useless subset is refused") {
    const Sandbox box;
    for (const auto& [arguments, status, text] :
         std::vector<std::tuple<std::string, int, std::string>>{
             {"km --only MOV,HALTT", 2, "the nearest is 'HALT'"},
             {"attowpu --exclude alu.ADDD", 2, "the nearest is 'alu.ADD'"},
             {"letters --only K --exclude k", 2, "no program can be made"},
             {"km --only RET --no-faults", 1, "no program can be made"},
             {"km --until-covered --shard 1/2", 2, "excludes"}}) {
        const Finished run = box.run("oddcore fuzz " + arguments + " --jobs 1");
        CHECK(run.status == status);
        CHECK_THAT(run.err, Contains(text));
    }
    CHECK(box.run("oddcore fuzz letters --list | xargs").out == "A B F H J K M N O P R S T V Z\n");
}

TEST_CASE("fuzz limits: shards merge only if their limits agree") {
    const Sandbox box;
    const auto merge_with = [&](const std::string& limits) {
        return box.run(
            "f='oddcore fuzz letters --count 4 --jobs 1 -q'; $f --shard 1/2 --json 1.json;"
            "$f --shard 2/2 --json 2.json " +
            limits + "; oddcore fuzz letters --merge ?.json");
    };
    CHECK(merge_with("").status == 0);
    for (const char* limits : {"--only A,K", "--no-faults", "--set start=B"}) {
        const Finished refused = merge_with(limits);
        CHECK(refused.status == 1);
        CHECK_THAT(refused.err, Contains(limits));
    }
    box.write("release.json", R"({"format":1,"machine":"letters","engine":"rtl","rtl":"0","seed":1,
        "count":1,"steps":9,"programs":[[1,9]],"failures":[],
        "coverage":{"functional":{"a":1},"line":{},"toggle":{}}})");
    CHECK_THAT(box.run("oddcore fuzz letters --merge release.json").err,
               Contains("agreed on 9 steps of 1 program"));
}

TEST_CASE("fuzz limits: --until-covered stops at the same program with any number of jobs") {
    const Sandbox box;
    const std::string fuzz = "oddcore fuzz letters --only K,A,V --no-faults --until-covered ";
    CHECK_THAT(box.run(fuzz + "--jobs 1 --json 1.json").err, Contains("coverage closed after"));
    box.run(fuzz + "--jobs 3 --json 3.json");
    CHECK(box.read("1.json") == box.read("3.json"));
    const nlohmann::json results = box.read_json("1.json");
    CHECK(results["covered"] == true);
    CHECK(results["programs"].size() < 1000);
    // Sums, fetches, and the choices of registers for A, K and V
    CHECK(results["coverage"]["functional"].size() == 26 * 26 + 26 + 16 + 4 + 4);

    CHECK_THAT(box.run(fuzz + "--count 1 -q --json r.json").err,
               Contains("coverage did not close"));
    CHECK(box.read_json("r.json")["covered"] == false);
}

TEST_CASE("fuzz limits: a shift that is wrong only by 32 is caught without luck") {
    const Sandbox box;
    box.plant_bug("km_serial.v", "step_q == b_i[4:0]",
                  "step_q == (b_i == 32'd32 ? 5'd31 : b_i[4:0])");
    const nlohmann::json failure = failure_of(box, "km --seed 2 --count 1");
    CHECK(failure["directed"] == "SHL-rn");
    CHECK(box.run(failure["reproduce"]).status == 4);
    CHECK_THAT(box.run("xmllint --xpath 'string(//testcase[failure]/@name)' r.xml").out,
               Contains("directed program SHL-rn"));
}

TEST_CASE("fuzz limits: the other machines' corners are caught without luck", "[slow]") {
    const auto [file, original, replacement] =
        GENERATE(table<std::string, std::string, std::string>(
            {{"odra_core.v", "2'd0, n[5:0]}", "2'd0, n == 13'd32 ? 6'd31 : n[5:0]}"},
             {"attowpu_alu.v", "~32'd0 << temp_i[4:0]",
              "temp_i == 32'd32 ? 32'd0 : ~32'd0 << temp_i[4:0]"},
             {"letters_adder.v", "6'd26", "6'd25"}}));
    const Sandbox box;
    box.plant_bug(file, original, replacement);
    CHECK(failure_of(box, file.substr(0, file.find('_')) + " --seed 2 --count 1")
              .contains("directed"));
}

TEST_CASE("fuzz limits: a core of eight instructions passes, and its bug is shrunk to those") {
    const Sandbox box;
    REQUIRE(box.run("oddcore rtl export km rtl").status == 0);
    // Without their rows, opcodes are unknown. These are HALT, MOV, STOR, ADD, SUB, CMP, JMP and
    // JNE.
    box.run("sed -i -E \"/8'h(00|1[0156]|3[0-3]|6[01]|7[013]):/! {/8'h..: +row_d/d}\" "
            "rtl/km_decoder.v");
    const std::string subset =
        "km --only MOV,STOR,ADD,SUB,CMP,JMP,JNE,HALT --set memory.data=256 --count 50";
    CHECK(box.run("oddcore fuzz km --rtl rtl --jobs 1").status == 4);
    CHECK(box.run("oddcore fuzz " + subset + " --rtl rtl --jobs 1").status == 0);

    // No directed program has this, so it is a long random one that must shrink.
    box.replace("rtl/km_decoder.v", "8'h33:   row_d = REG_REG | WRITES;",
                "8'h33:   row_d = REG_REG | (opcode_q == 8'h31 ? 25'd0 : WRITES);");
    const nlohmann::json failure = failure_of(box, subset);
    CHECK(failure["program"] > 0);
    CHECK_THAT(failure["reproduce"], Contains("memory.data=256"));
    CHECK(box.run(failure["reproduce"]).status == 4);
    const std::string source = failure["source"];
    CHECK(box.run("grep -c . " + source).out.size() == 2); // one digit
    CHECK(box.run("grep -oE '^[A-Z]+' " + source + " | grep -v MOV | sort -u | xargs").out ==
          "ADD SUB\n");
}
