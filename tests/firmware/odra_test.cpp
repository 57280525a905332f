// The ODRA's firmware, where a run needs tapes or is compared with another.

#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"

#include <nlohmann/json.hpp>

using namespace oddcore::test;
using Catch::Contains;

namespace {

constexpr std::size_t rows_per_word = 8;
/// A tag and a word: the size of a start record, and of a checksum.
constexpr std::size_t short_record = 1 + rows_per_word;

struct TapeFolder : Sandbox {
    TapeFolder() {
        std::filesystem::create_directory_symlink(project_file("firmware/odra"), path("f"));
    }

    Finished boot(const std::string& tape, const std::string& options = "") const {
        write("boot.pt5", tape);
        return run("oddcore cosim f/loader.asm --reader0 boot.pt5 " + options);
    }

    /// The tape of a program that prints A if it starts at 0, and E if it starts at `there`.
    /// It has three blocks, and is cut off after its checksum.
    std::string letter_tape(const std::string& start) const {
        write("p.asm", " A=[codes]\n LL 5\n WY 6\n STOP ..*\n"
                       " BLOK 0c17577\ncodes DS T2'EA'.\n"
                       " BLOK 0c1234\nthere A=[codes]\n WY 6\n STOP ..*\n KONIEC " +
                           start + "\n");
        REQUIRE(run("oddcore asm p.asm").status == 0);
        const std::string tape = read("p.pt5");
        const std::size_t blocks = 3 * short_record + 8 * rows_per_word;
        const std::size_t records = start.empty() ? 1 : 2;
        const std::size_t end = tape.find('\x07') + blocks + records * short_record;
        REQUIRE(tape.at(end - short_record) == '\x1E');
        return tape.substr(0, end);
    }
};

} // namespace

TEST_CASE("odra firmware: the loader boots a program on every variant") {
    const std::string variant = GENERATE("1003", "1013", "1003-umcs", "1013-umcs");
    const TapeFolder box;
    REQUIRE(box.run("oddcore asm f/primes.asm -o p.pt5").status == 0);
    const Finished run = box.boot(box.read("p.pt5"), "--set keys=7 --set variant=" + variant);
    CHECK(run.status == 0);
    CHECK(run.out == "    2    3    5    7\n");
}

TEST_CASE("odra firmware: the loader enters at the start address, or else at 0") {
    const TapeFolder box;
    CHECK(box.boot(box.letter_tape("there")).out == "E");
    CHECK(box.boot(box.letter_tape("")).out == "A");
}

TEST_CASE("odra firmware: the loader refuses a tape with one flipped hole") {
    const TapeFolder box;
    std::string tape = box.letter_tape("there");
    // In the first word, in the start address, and in the checksum itself.
    for (const std::size_t row :
         {tape.find('\x07') + short_record + 3, tape.size() - short_record - 2, tape.size() - 1}) {
        tape[row] ^= 1;
        const Finished run = box.boot(tape, "--json r.json");
        CHECK(run.status == 0);
        CHECK(run.out == "BAD SUM\n");
        CHECK(box.read_json("r.json")["state"]["stop_n"] == 1);
        tape[row] ^= 1;
    }
}

TEST_CASE("odra firmware: the loader refuses an unknown tag") {
    const TapeFolder box;
    std::string tape = box.letter_tape("there");
    tape[tape.size() - short_record] ^= 1;
    const Finished run = box.boot(tape, "");
    CHECK(run.out == "BAD TAG\n");
    CHECK_THAT(run.err, Contains("stopped at STOP 0c2\n"));
}

TEST_CASE("odra firmware: 32 blank rows end a tape that has no checksum") {
    const TapeFolder box;
    std::string tape = box.letter_tape("there");
    const std::string checksum = tape.substr(tape.size() - short_record);
    tape.resize(tape.size() - short_record);
    const Finished ended = box.boot(tape + std::string(32, '\0'));
    CHECK(ended.status == 0);
    CHECK(ended.out == "E");

    tape += std::string(31, '\0');
    CHECK(box.boot(tape).status == 3);
    CHECK(box.boot(tape + checksum).out == "E");
}

TEST_CASE("odra firmware: copy.asm prints a tape, and punches it without its blank rows") {
    // A UMCS variant sees the end of the tape. The others need a trailer.
    const bool umcs = GENERATE(true, false);
    const std::string odra = from_hex("18 09 0A 03 04");
    const std::string year = from_hex("1B 17 18 15 01 08 02");
    const TapeFolder box;
    box.write("in.pt5", std::string(40, '\0') + odra + std::string(31, '\0') + year +
                            std::string(umcs ? 0 : 32, '\0'));
    const Finished run =
        box.run(std::string("oddcore cosim f/copy.asm --reader2 in.pt5 --punch5 out.pt5 ") +
                (umcs ? "" : "--set variant=1003"));
    CHECK(run.status == 0);
    CHECK(run.out == "ODRA 1963\n12 ROWS\n");
    CHECK(box.read("out.pt5") == odra + year);
}

TEST_CASE("odra firmware: a loop runs several times faster on ferrite than on the drum") {
    const std::string interleave = GENERATE("1", "7");
    const TapeFolder box;
    const auto word_times = [&](const std::string& options) {
        CHECK(box.run("oddcore run f/collatz.asm --json r.json --set drum.interleave=" +
                      interleave + options)
                  .out == "441 STEPS\n");
        return box.read_json("r.json")["state"]["word_times"].get<int>();
    };
    CHECK(word_times(" --asmparm 1") > 8 * word_times(""));
}

TEST_CASE("odra firmware: PUTREAL prints floats of either sign and any size") {
    const TapeFolder box;
    box.write("p.asm", " B4=6\nnext AC=[table+B5]\n SKS PUTREAL\n SKS NEWLINE\n B5=(B5+1)\n"
                       " SKLC B4--, next\n STOP ..*\n"
                       "table DS 0, -1.0, -123.456, 0.001, 9.9999999, 3e-20, -0x1.0p63\n"
                       " WSTAW 1\n WSTAW 2\n WSTAW 3\n KONIEC\n");
    CHECK(box.run("oddcore cosim p.asm -I f/lib").out ==
          "0.000000\n-1.000000\n-1.234560E2\n1.000000E-3\n1.000000E1\n3.000000E-20\n"
          "-9.223372E18\n");
}
