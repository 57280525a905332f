// `oddcore drum profile`: its figures, its files and its page.

#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"

#include <nlohmann/json.hpp>

#include <unistd.h>

using namespace oddcore::test;
using Catch::Contains;
using nlohmann::json;

namespace {

// Word time 0 is a search, so the word at 10 is fetched in word time 10. An operand is then in
// reach from word time 12, and the one at 11 has just gone.
constexpr std::string_view small_program = R"(        BLOK 10
START   A = [NEAR] ..SHIFT ;</script><!-- <b>"bold", é
NEAR    DS   5
        BLOK 20
SHIFT   LL   6 ..PRINT
        BLOK 28
PRINT   WY   6 ..AGAIN
        BLOK 40
AGAIN   WY   6 ..DONE
        BLOK 120
DONE    STOP ..*
        KONIEC START
)";

struct Folder : Sandbox {
    Folder() {
        std::filesystem::create_directory_symlink(project_file("firmware/odra"), path("f"));
        write("p.asm", small_program);
    }

    json profile(const std::string& arguments, int status = 0) const {
        const Finished finished = run("oddcore drum profile --json p.json " + arguments);
        INFO(finished.err);
        REQUIRE(finished.status == status);
        return read_json("p.json");
    }

    /// The body as the script left it, without the script and its data.
    std::string drawn(const std::string& fragment) const {
        const Finished finished =
            run(std::string("timeout 60 chromium --headless --disable-gpu --disable-quic "
                            "--no-first-run --disable-background-networking --disable-sync "
                            "--disable-component-update --user-data-dir=\"$PWD/browser\" ") +
                (geteuid() == 0 ? "--no-sandbox " : "") + "--dump-dom \"file://$PWD/p.html#" +
                fragment + '"');
        INFO(finished.err);
        REQUIRE(finished.status == 0);
        return finished.out.substr(0, finished.out.find("<script"));
    }
};

using Counts = std::vector<std::uint64_t>;

Counts parts(const json& figures) {
    Counts values;
    for (const char* key :
         {"find_instruction", "fetch", "find_operand", "execute", "device_wait"}) {
        values.push_back(figures.at(key));
    }
    return values;
}

std::uint64_t sum(const json& list, const char* key) {
    std::uint64_t total = 0;
    for (const json& entry : list) {
        total += entry.at(key).get<std::uint64_t>();
    }
    return total;
}

std::uint64_t sum_of_parts(const json& list) {
    return sum(list, "find_instruction") + sum(list, "fetch") + sum(list, "find_operand") +
           sum(list, "execute") + sum(list, "device_wait");
}

std::uint64_t time_in(const json& histogram) {
    std::uint64_t total = 0;
    for (std::size_t wait = 0; wait < histogram.size(); ++wait) {
        total += wait * histogram[wait].get<std::uint64_t>();
    }
    return total;
}

} // namespace

TEST_CASE("A profile has the figures of the timing table", "[drum][profile]") {
    const Folder folder;
    const json profile = folder.profile("p.asm");
    const json& lines = profile["lines"];
    REQUIRE(lines.size() == 5);
    // The operand comes in word time 128 + 11, and the instruction ends with it.
    CHECK(parts(lines[0]) == Counts{10, 1, 139 - 11, 1, 0});
    CHECK(parts(lines[1]) == Counts{128 + 20 - 140, 1, 1, 6, 0});
    // The shift ends at 156, as sector 28 comes, but a search takes a word time.
    CHECK(parts(lines[2]) == Counts{128, 1, 1, 1, 0});
    // The first code moves in word time 286, and the next 5760 / 10 word times later.
    CHECK(parts(lines[3]) == Counts{256 + 40 - 287, 1, 1, 1, 286 + 576 - 298});
    CHECK(parts(lines[4]) == Counts{768 + 120 - 863, 1, 1, 1, 0});
    CHECK(lines[0]["missed_operands"] == 1);
    CHECK(lines[2]["missed_instructions"] == 1);
    CHECK(profile["total"]["missed_operands"] == 1);
    CHECK(profile["total"]["missed_instructions"] == 1);
    CHECK(profile["total"]["word_times"] == 768 + 120 + 3);

    const std::string table = folder.run("oddcore drum profile p.asm --top 1").out;
    CHECK_THAT(table, Contains("p.asm:9") && !Contains("p.asm:2") && Contains("4 more lines"));
    CHECK_THAT(table, Contains("halt: 5 steps in 891 word times"));
}

TEST_CASE("A word is just missed by three sectors at most", "[drum][profile]") {
    const Folder folder;
    // The first sector in reach is 12.
    const int sector = GENERATE(8, 9, 11, 12);
    folder.write("p.asm", " BLOK 10\nS A = [" + std::to_string(128 + sector) +
                              "] ..E\n BLOK 50\nE STOP ..*\n KONIEC S\n");
    CHECK(folder.profile("p.asm")["total"]["missed_operands"] ==
          (sector == 9 || sector == 11 ? 1 : 0));
}

TEST_CASE("A profile's parts add up to the run", "[drum][profile]") {
    const Folder folder;
    folder.write("typed", "5\n");
    const std::string program = GENERATE("f/collatz.asm --set keys=5", "f/factorial.asm");
    const std::string machine = GENERATE("1003", "1013", "1013 --set drum.interleave=7");
    const std::string arguments = program + " --input typed --set variant=" + machine;
    CAPTURE(arguments);
    REQUIRE(folder.run("oddcore run --json r.json " + arguments).status == 0);
    const json run = folder.read_json("r.json");
    const json& state = run["state"];
    const json profile = folder.profile(arguments);
    CHECK(sum_of_parts(profile["lines"]) == state["word_times"]);
    CHECK(sum_of_parts(profile["words"]) == state["word_times"]);
    CHECK(sum(profile["lines"], "executions") == run["steps"]);
    CHECK(sum(profile["lines"], "device_wait") == state["device_wait"]);
    CHECK(sum(profile["words"], "waited_for") == state["drum_wait"]);
    CHECK(time_in(profile["instruction_waits"]) + time_in(profile["operand_waits"]) ==
          state["drum_wait"]);
    CHECK_THAT(profile["lines"].back()["file"], Contains("lib/"));
}

TEST_CASE("An image is profiled by address, and words by their real sector", "[drum][profile]") {
    const Folder folder;
    REQUIRE(folder.run("oddcore asm p.asm -o p.pt5").status == 0);
    const json profile = folder.profile("p.pt5 --set drum.interleave=7");
    CHECK(profile["lines"][1]["file"].is_null());
    CHECK(profile["lines"][1]["addresses"] == json::array({20}));
    CHECK_THAT(profile["lines"][1]["text"], Contains("LL"));
    CHECK(profile["words"][2]["sector"] == 20 * 7 - 128);
}

TEST_CASE("A run that does not halt still has its profile", "[drum][profile]") {
    const Folder folder;
    const json cut = folder.profile("p.asm --max-steps 2");
    CHECK(cut["total"]["word_times"] == 156);

    folder.write("p.asm", "S WE 0\n KONIEC S\n");
    const Finished run = folder.run("oddcore run -q p.asm");
    REQUIRE(run.status != 0);
    CHECK(folder.profile("p.asm", run.status)["stop"] == "fault");
    CHECK(folder.run("oddcore drum profile p.asm").err == run.err);
}

TEST_CASE("A profile's CSV keeps names and source as text", "[drum][profile]") {
    const Folder folder;
    folder.write("=a,\xFF.asm", small_program);
    folder.profile("=a*.asm --csv p.csv --html p.html");
    const std::string csv = folder.read("p.csv");
    CHECK(csv.starts_with("file,line,address,executions,word_times,find_instruction,fetch,"
                          "find_operand,execute,device_wait,missed_instructions,missed_operands,"
                          "text\n\"'=a,"));
    CHECK_THAT(csv, Contains(".asm\",2,10,1,140,10,1,128,1,0,0,1,\"START   A = [NEAR] ..SHIFT "
                             ";</script><!-- <b>\"\"bold\"\", é\"\n"));
    CHECK((csv + folder.read("p.html")).find('\xFF') == std::string::npos);
}

TEST_CASE("A profile's page draws its four parts, and zooms", "[drum][profile]") {
    const Folder folder;
    folder.profile("p.asm --html p.html");
    const std::string whole = folder.drawn("");
    CHECK_THAT(whole, Contains(";&lt;/script&gt;&lt;!-- &lt;b&gt;\"bold\", é</td>"));
    CHECK_THAT(whole, Contains("class=\"cell\" data-address=\"11\""));
    CHECK_THAT(whole, Contains("class=\"wait\""));
    CHECK_THAT(whole, Contains("class=\"phase\"") && Contains("class=\"revolution\""));
    CHECK_THAT(whole, Contains("Word times 0 to 891.") && Contains("class=\"label\">AGAIN"));

    const std::string zoomed = folder.drawn("from=140&to=156&address=24");
    CHECK_THAT(zoomed, Contains("Word times 140 to 156.") && Contains("class=\"label\">SHIFT"));
    CHECK_THAT(zoomed, !Contains("class=\"label\">AGAIN"));
    CHECK_THAT(zoomed,
               Contains("data-line=\"4\" class=\"picked\"") && Contains("data-ring=\"20\""));
}
