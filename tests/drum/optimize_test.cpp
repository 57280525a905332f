// `oddcore drum optimize`: what must stay, and what the command writes.

#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"

#include <nlohmann/json.hpp>

using namespace oddcore::test;
using Catch::Contains;

namespace {

/// With no keys down it never comes to RARE, so the profile knows nothing of that. HERE marks the
/// word that must stay.
std::string program_with(std::string_view rare) {
    return R"(START   CZK
        SKNZ RARE
        B1 = 9
LOOP    A = [X]
        A = A + [Y]
        [X] = A
        SKLC B1--, LOOP
SHOW    WY   5
        STOP ..*
X       DS   0
Y       DS   1k4
RARE    B1 = 1
)" + std::string(rare) +
           "\n        KONIEC START\n";
}

struct Hazard {
    std::string reason;
    std::string text;
};

const std::vector<Hazard> hazards{
    {"indexed table", " A = [T+B1]\n A = A + [U] ..SHOW\nT DS 3k4\nU DS 5k4 ;HERE"},
    {"address taken", " B2 = (U)\n A = [B2]\n A = A + [U] ..SHOW\nU DS 5k4 ;HERE"},
    {"address taken", " B2 = [P]\n A = [B2]\n A = A + [U] ..SHOW\nP DS (U)k21\nU DS 5k4 ;HERE"},
    {"address taken", " SKSB B6, S\n A = 0 ..SHOW\n A = [Y] ..SHOW ;HERE\nS NIC ..B6+1"},
    {"indexed table", " B2 = [I]\n A = [B2]\n A = A + [U] ..SHOW\nI NIC U\nU DS 5k4 ;HERE"},
    {"code used as data",
     " A = [I]\n A = A + 1\n [I] = A\nI A = [T] ..SHOW ;HERE\nT DS 3k4\nU DS 5k4"},
    {"code used as data", " R = [I]\nI A = [Y] ..SHOW ;HERE"},
    {"data used as code", " A = [Y]\n DS (SHOW)k34 ;HERE"},
    {"computed jump", " A = 0\n SKZ J+B1\nJ A = 0 ..SHOW\n A = [Y] ..SHOW ;HERE"},
    {"computed jump", " B6 = 1\n NIC ..J+B6\nJ A = 0 ..SHOW\n A = [Y] ..SHOW ;HERE"},
    {"modified by B6 or B7", " B7 = 1\n A = [T+B7] ..SHOW ;HERE\nT DS 3k4\nU DS 5k4"},
    {"link used as data", " SKS S\n A = 0 ..SHOW\n A = [Y] ..SHOW ;HERE\nONE DS 1k34\n"
                          "S DS 0, 0\n A = [S]\n A = A + [ONE]\n [S] = A ..S"},
    {"SKS entry", " SKS S ..SHOW\nS DS 0, 0\n A = [S] ;HERE\n A = [Y] ..S"},
    {"NAF segment",
     " B2 = 0\n BF 61, B2, 0c1000 ..F\n BLOK 0c1000\n NAF 61*128\nF A = [Y] ..SHOW ;HERE\n KOF"},
    {"BF or FB track", " B2 = 0\n A = [U]\n BF 61, B2, U\n A = A + [61*128] ..SHOW\n"
                       " BLOK 0c1000\nU DS 5k4 ;HERE"},
    {"named by a fixed word",
     " R = [T+B1]\nT NIC\n NIC ..V\n DS 0\n NIC ..SHOW\nV A = [Y] ..SHOW ;HERE"},
    {"address taken", " [U] = (U)\n A = [U] ..SHOW\nU DS 0 ;HERE"},
};

std::string marked_line(const std::string& listing) {
    const std::size_t mark = listing.find(";HERE");
    REQUIRE(mark != std::string::npos);
    const std::size_t start = listing.rfind('\n', mark) + 1;
    return listing.substr(start, mark - start);
}

/// What it punches, and the registers and the stop that it ends with.
std::string behaviour(const Sandbox& box, const std::string& arguments) {
    REQUIRE(box.run("oddcore run --max-steps 999 --punch5 out --json r.json " + arguments).status ==
            0);
    const nlohmann::json result = box.read_json("r.json");
    return box.read("out") + result["state"]["a"].dump() + result["stop"].dump();
}

} // namespace

TEST_CASE("drum optimize: each hazard keeps its meaning where the profile never went") {
    const Sandbox box;
    // On a 1013 every word that may move does so, to ferrite, even if it never ran.
    for (const Hazard& hazard : hazards) {
        INFO(hazard.text);
        box.write("p.asm", program_with(hazard.text));
        const Finished finished =
            box.run("oddcore drum optimize p.asm -o o.pt5 --listing l --json j");
        INFO(finished.err);
        REQUIRE(finished.status == 0);
        const std::string line = marked_line(box.read("l"));
        CHECK_THAT(line, Contains(hazard.reason));
        CHECK(line.substr(0, 5) == line.substr(7, 5));
        CHECK(behaviour(box, "o.pt5 --set keys=1") == behaviour(box, "p.asm --set keys=1"));
    }
}

TEST_CASE("drum optimize: a link moves with its entry") {
    const Sandbox box;
    box.write("p.asm", program_with(" SKS S ..SHOW\nS DS 0, 0 ;HERE\n A = [Y] ..S"));
    REQUIRE(box.run("oddcore drum optimize p.asm -o o.pt5 --listing l").status == 0);
    CHECK(marked_line(box.read("l")).substr(7, 2) == "17");
    CHECK(behaviour(box, "o.pt5 --set keys=1") == behaviour(box, "p.asm --set keys=1"));
}

TEST_CASE("drum optimize: a seed decides the tape, and the figures are those of a run") {
    const Sandbox box;
    box.write("p.asm", program_with(" A = [Y] ..SHOW"));
    const std::string command = "oddcore drum optimize p.asm --set variant=1003 --seed 5 ";
    const Finished first = box.run(command + "-o a.pt5 --json j");
    CHECK_THAT(first.out, Contains("--set variant=1003 --set drum.interleave=1"));
    CHECK(box.run(command + "-o b.pt5").out == first.out);
    CHECK(box.read("a.pt5") == box.read("b.pt5"));
    behaviour(box, "a.pt5 --set variant=1003");
    CHECK(box.read_json("r.json")["state"]["word_times"] ==
          box.read_json("j")["after"]["word_times"]);
    CHECK(box.read_json("j")["speedup"] > 2);
}

TEST_CASE("drum optimize: a program that cannot gain is written as it was") {
    const Sandbox box;
    box.write("p.asm", " STOP ..*\n KONIEC 0\n");
    CHECK_THAT(box.run("oddcore drum optimize p.asm -o o.pt5").out,
               Contains("No faster placement"));
    box.run("oddcore asm p.asm");
    CHECK(box.read("o.pt5") == box.read("p.pt5"));
}

TEST_CASE("drum optimize: it writes nothing if a checked input shows a difference") {
    const Sandbox box;
    // The pointer is a bare number, which the analysis cannot know for the address of Y.
    box.write("p.asm", " WE 1\n WE 1\n NIC\n NIC\n A = [Y] ..TEST\nY DS 1k4\n"
                       "TEST WE 1\n A & [LOW]\n SKZ SHOW\n B2 = 5\n A = [B2]\n"
                       "SHOW WY 5\n STOP ..*\nLOW DS 3\n KONIEC 0\n");
    box.write("usual", "   ");
    box.write("rare", "EEE");
    const std::string command = "oddcore drum optimize p.asm -o o.pt5 --listing l ";
    const Finished refused = box.run(command + "--input usual --check-input rare");
    CHECK(refused.status == 1);
    CHECK_THAT(refused.err,
               Contains("differs on rare") && Contains("is code 0 on device 5, and was code 1"));
    CHECK(box.files() == std::set<std::string>{"p.asm", "rare", "usual"});

    REQUIRE(box.run(command + "--input rare --check-input usual").status == 0);
    CHECK_THAT(box.read("l"), Contains("computed in the run"));
}

TEST_CASE("drum optimize: a fault writes nothing, and a step limit is enough to profile") {
    const Sandbox box;
    box.write("fault.asm", " WE 0 ..*\n KONIEC 0\n");
    CHECK(box.run("oddcore drum optimize fault.asm -o o.pt5").status == 3);
    CHECK(box.files().count("o.pt5") == 0);
    box.write("loop.asm", " NIC\nL A = A + 1\n WY 5 ..L\n KONIEC 0\n");
    CHECK(box.run("oddcore drum optimize loop.asm -o o.pt5 --max-steps 100").status == 0);
}
