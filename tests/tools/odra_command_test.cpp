// AsmC and the tapes through the oddcore command.

#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"

using namespace oddcore::test;
using Catch::Contains;
using Files = std::set<std::string>;

namespace {

// :070 is A=(n), and :726 is STOP.
const char* const three_word_source = "        BLOK 8\n"
                                      "wejście A = 5 ; zażółć\n"
                                      "        STOP 0 ..*\n"
                                      "        DS 'Żąć'.\n"
                                      "        KONIEC wejście\n";
const char* const three_words = "00010 0700002400220\n00011 7260000000220\n00012 6733343571006\n";

struct OdraFolder : Sandbox {
    OdraFolder() { write("p.asm", three_word_source); }
};

} // namespace

TEST_CASE("odra: asm writes either tape, words and memh") {
    const OdraFolder box;
    const Finished run = box.run(
        "set -e; oddcore asm p.asm --listing p.lst --symbols p.sym; oddcore asm p.asm -o p.pt8;"
        "oddcore asm p.asm --format words; oddcore asm p.asm --format memh --pad;"
        "oddcore tape show p.pt5; oddcore tape show p.pt8 --words | head -n 2");
    CHECK_THAT(run.err, Contains("p.words cannot hold the start address") && !Contains("error"));
    CHECK_THAT(run.out,
               Catch::StartsWith("block 00010 to 00012, 3 words\nstart 00010\nchecksum right\n"
                                 "block 00010 to 00012, 3 words\n  00010 0700002400220  A"));
    CHECK(box.read("p.words") == three_words);
    CHECK(box.read("p.memh").size() == 8192 * 11);
    CHECK(box.read("p.memh").substr(8 * 11, 11) == "0e000a0090\n");
    CHECK_THAT(box.read("p.lst"),
               Contains("PRZEBIEG 1") && Contains("WYKAZ SYMBOLI") && Contains("PRZEBIEG 2"));
    CHECK_THAT(box.read("p.sym"), Contains("WEJŚCIE") && !Contains("PRZEBIEG"));
}

TEST_CASE("odra: a source gives one tape from UTF-8, UTF-16, Windows-1250 and ITA2") {
    const OdraFolder box;
    const Finished run =
        box.run("set -e; iconv -f UTF-8 -t UTF-16 p.asm > wide.asm.txt;"
                "iconv -f UTF-8 -t WINDOWS-1250 p.asm | sed 's/$/\\r/' > old.asm;"
                "oddcore tape encode p.asm -o punched.asm.pt5;"
                "for f in p.asm wide.asm.txt old.asm punched.asm.pt5; do oddcore asm $f; done;"
                "for f in wide old punched; do cmp p.pt5 $f.pt5; done;"
                "oddcore tape encode wide.asm.txt; oddcore tape decode wide.asm.pt5");
    CHECK(run.err.empty());
    CHECK(run.status == 0);
    CHECK(run.out == three_word_source);
}

TEST_CASE("odra: tapes convert into each other, and disassemble to the same tape") {
    const OdraFolder box;
    const Finished run =
        box.run("set -e; oddcore asm p.asm; oddcore tape convert p.pt5; oddcore tape convert p.pt8 "
                "-o back.pt5;"
                "cmp p.pt5 back.pt5; oddcore tape convert p.pt8 -o p.words;"
                "oddcore disasm p.pt8 > again.asm; oddcore asm again.asm; cmp p.pt5 again.pt5;"
                "oddcore disasm p.words > list.asm; oddcore asm list.asm --format words");
    CHECK_THAT(run.err, Contains("p.words cannot hold the start address") && !Contains("error"));
    CHECK(run.status == 0);
    CHECK(box.read("p.words") == three_words);
    CHECK(box.read("list.words") == three_words);
}

TEST_CASE("odra: options give the numbered tapes, ASMPARM and SYSPARM") {
    const OdraFolder box;
    box.write("main.asm", " DS (ASMPARM), (SYSPARM)\n WSTAW 0c11\n WDANE 2\n KONIEC\n");
    box.write("more.asm", " DS 3\n KONIEC\n");
    const std::string command =
        "oddcore asm p.asm && oddcore asm main.asm --tape 0c11=more.asm --tape 2=p.pt5 "
        "--format words -o /dev/stdout ";
    CHECK(box.run(command + "--asmparm 0b101").out ==
          std::string("00000 0000000000005\n00001 0000000014002\n00002 0000000000003\n") +
              three_words);
    CHECK_THAT(box.run(command + "--set variant=1003").out, Contains("00001 0000000000002\n"));
    CHECK_THAT(box.run(command + "--set variant=1013").out, Contains("00001 0000000010002\n"));
    CHECK_THAT(box.run(command + "--sysparm 9 --set variant=1003").out,
               Contains("00001 0000000000011\n"));
}

TEST_CASE("odra: without an option, a numbered tape is found by its name") {
    const OdraFolder box;
    box.write("main.asm", " WSTAW 1\n WSTAW 2\n WSTAW 0c12\n WDANE 3\n KONIEC\n");
    const std::string command = "oddcore asm main.asm -I other --format words -o /dev/stdout";
    const Finished run =
        box.run("mkdir lib other; text() { printf ' DS %s\\n KONIEC\\n' $1 > $2; };"
                "text 1 1.asm; text 9 lib/1-hidden.asm; text 9 1.lst; text 9 12.asm; text 2 "
                "lib/02-b.asm.txt;"
                "text 3 other/10-c.asm; oddcore asm p.asm -o 3-data.pt5; text 9 3-data.asm.pt5;" +
                command);
    CHECK(run.out ==
          std::string("00000 0000000000001\n00001 0000000000002\n00002 0000000000003\n") +
              three_words);
    CHECK_THAT(box.run("cp 1.asm 1-b.asm;" + command).err, Contains("could be 1-b.asm or 1.asm"));
    CHECK(box.run(command + " --tape 1=1.asm").out == run.out);
}

TEST_CASE("odra: bad sources, tapes and options name their cause, and leave no file") {
    const auto [arguments, status, text] = GENERATE(table<std::string, int, std::string>({
        {"asm endless.asm --listing l", 1, "KONIEC"},
        {"asm comment.asm", 1, "comment.asm:1:6: error"},
        {"asm string.asm", 1, "string.asm:1:5: error"},
        {"asm insert.asm", 1, "--tape"},
        {"asm insert.asm --tape 1=absent.asm", 1, "absent.asm: No such file"},
        {"asm data.asm --tape 1=wrong.pt5", 1, "BYK43"},
        {"asm data.asm --tape 1=torn.pt5", 1, "torn off"},
        {"asm data.asm --tape 1=p.pt5 -o p.pt5", 1, "would overwrite the input"},
        {"asm p.asm --asmparm 8192", 1, "from 0 to 8191"},
        {"asm p.asm --set variant=1204", 1, "must be one of 1013-umcs, 1013"},
        {"disasm wrong.pt5", 1, "its checksum does not match"},
        {"tape show wrong.pt5", 1, "its checksum does not match"},
        {"tape convert torn.pt5", 1,
         "torn.pt5 is torn off after row 30, inside the block for address 00010"},
        {"tape decode p.asm -o text", 1, "not a 5-channel tape"},
        {"tape encode p.asm -o p.asm", 1, "would overwrite the input"},
        {"asm p.asm -o q.asm.pt5", 2, "is the name of a source"},
        {"asm p.asm --tape x=p.pt5", 2, "NUMBER=FILE"},
        {"asm p.asm --tape 8=a --tape 0c10=b", 2, "two files for the number 8"},
        {"tape", 2, "subcommand is required"},
    }));
    const OdraFolder box;
    box.write("endless.asm", " A=0\n");
    box.write("comment.asm", " A=0 /* open\n KONIEC\n");
    box.write("string.asm", " DS 'open\n KONIEC\n");
    box.write("insert.asm", " WSTAW 1\n KONIEC\n");
    box.write("data.asm", " WDANE 1\n KONIEC\n");
    REQUIRE(box.run("oddcore asm p.asm").status == 0);
    std::string rows = box.read("p.pt5");
    box.write("torn.pt5", rows.substr(0, 30));
    rows[30] = static_cast<char>(rows[30] ^ 1);
    box.write("wrong.pt5", rows);
    const Files before = box.files();
    const Finished run = box.run("oddcore " + arguments);
    INFO(arguments);
    CHECK(run.status == status);
    CHECK_THAT(run.err, Contains(text));
    CHECK(box.files() == before);
}
