#include "helpers/catch.hpp"
#include "helpers/engines/odra.hpp"

#include <fmt/format.h>

namespace oddcore::odra {

using namespace test;

namespace {

constexpr Word at_n(Word value) {
    return value << 17U;
}

} // namespace

TEST_CASE("odra: short registers and immediates stand at bits 9 to 21") {
    execute_odra(" B1=[all]\\ B6=5\\ B0=7\\ B7=5\\ A=B1\\ [cell]=A+B0\\ STOP\\all DS -1\\cell DS 0",
                 {}, [](const OdraOutcome& run) {
                     CHECK(run.result.state["b"].dump() == "[0,8191,0,0,0,0,5,655360]");
                     CHECK(run.word(8) == at_n(8191));
                 });
}

TEST_CASE("odra: a sum from memory is not written back") {
    execute_odra(" A=[x]\\ [x]=A=A+[x]\\ STOP\\x DS 21", {}, [](const OdraOutcome& run) {
        CHECK(run.a() == 42);
        CHECK(run.word(3) == 21);
    });
}

TEST_CASE("odra: modification carries into the opcode, as in the manual's example") {
    execute_odra(" B1=0c06701\\ A=(0c12345+B1)\\ STOP", {},
                 [](const OdraOutcome& run) { CHECK(run.word(01246) == at_n(01246)); });
    execute_odra(" B1=0c06701\\ ! A=(0c12345+B1)\\ STOP", {}, [](const OdraOutcome& run) {
        CHECK(run.a() == at_n(01246));
        CHECK(run.word(01246) == 0);
    });
}

TEST_CASE("odra: B6 modifies K, and B7 the whole word") {
    execute_odra(" B6=8191\\ A=4 ..4+B6\\ STOP 1\\ STOP 2", {}, [](const OdraOutcome& run) {
        CHECK(run.a() == at_n(5)); // the carry out of K
        CHECK(run.steps().back().address == 3);
    });
    // :030 with B7 and Z, plus 2 in G and 6 in the last four bits, is B2=(n) with K one greater.
    execute_odra(" B7=[change]\\ :030 9+B7\\ STOP 1\\ STOP 2\\change DS (2)k8+(6)", {},
                 [](const OdraOutcome& run) {
                     CHECK(run.b(2) == 9);
                     CHECK(run.steps().back().address == 3);
                 });
}

TEST_CASE("odra: a sum sent to R runs next, unmodified, and says where to go on") {
    execute_odra(" B1=100\\ A=3\\ R=A+[word]\\ STOP 1\\done STOP 2\\word A=(4+B1) ..done", {},
                 [](const OdraOutcome& run) {
                     CHECK(run.a() == at_n(7));
                     CHECK(run.steps().at(3).address == 2);
                     CHECK(run.steps().back().address == 4);
                 });
}

TEST_CASE("odra: each conditional jump follows its flags, and keeps them") {
    const auto [sum, flags, taken] = GENERATE(table<std::string, std::string, std::string>({
        {"0", ".Z.", "Z"},
        {"-1", "U..", "U"},
        {"1", "...", "D"},
        {"-[least]", "..V", "DV"},
        {"A+[least]", "U.V", "UV"},
    }));
    for (const char condition : {'Z', 'U', 'D', 'V'}) {
        execute_odra(fmt::format(" A=[least]\\ {}\\ SK{} yes\\ STOP\\yes STOP\\least DS 1k0", sum,
                                 condition),
                     {}, [&, flags = flags, taken = taken](const OdraOutcome& run) {
                         CHECK((run.steps().back().address == 4) ==
                               (taken.find(condition) != std::string::npos));
                         CHECK(run.flags() == flags);
                     });
    }
}

TEST_CASE("odra: SKLC tests its register, and then counts modulo 8192") {
    execute_odra(" B3=4\\loop A=A+1\\ SKLC B3--,loop\\ B4=8190\\up SKLC B4++,up\\ STOP", {},
                 [](const OdraOutcome& run) {
                     CHECK(run.a() == at_n(5));
                     CHECK(run.b(3) == 8191);
                     CHECK(run.b(4) == 1);
                 });
    execute_odra(" B7=[one]\\ SKLC B7--,yes\\ STOP\\yes SKLC B0++,0\\ STOP\\one DS 1", {},
                 [](const OdraOutcome& run) {
                     CHECK(run.b(7) == at_n(8191) + 1);
                     CHECK(run.steps().back().address == 4);
                 });
}

TEST_CASE("odra: SKS leaves a link that returns with Z set") {
    execute_odra(" B2=10\\ SKS 10+B2\\ STOP 0..*\\ BLOK 22\\ A=-1 ..20", {},
                 [](const OdraOutcome& run) {
                     CHECK(run.word(20) == Fields{0, 20, 2, 2}.word());
                     CHECK(run.flags() == ".Z.");
                     CHECK(run.result.steps == 5);
                 });
}

TEST_CASE("odra: protected words and the last track ignore writes") {
    execute_odra(" A=1\\ [99]=A\\ [100]=A\\ [8063]=A\\ [8064]=A\\ STOP\\ BLOK 8064\\ DS 5",
                 {.settings = {"protect=100"}}, [](const OdraOutcome& run) {
                     CHECK(run.word(99) == 0);
                     CHECK(run.word(100) == at_n(1));
                     CHECK(run.word(8063) == at_n(1));
                     CHECK(run.word(8064) == 5);
                     CHECK(run.steps().at(1).write == Write::ignored);
                 });
}

TEST_CASE("odra: only block transfers reach the hidden tracks") {
    const std::string source = " B1=129\\ FB 61,B1,62*128+5\\ [61*128+5]=0\\ [61*128+6]=0\\"
                               " BF 61,B0,62*128+6\\ FB 61,B1,5\\ STOP\\ BLOK 61*128+5\\ DS 7,8,9";
    execute_odra(source, {.settings = {"protect=7"}}, [](const OdraOutcome& run) {
        CHECK(run.word(8192 + 128 + 5) == 7);
        CHECK(run.word(8192 + 128 + 7) == 0);
        CHECK(run.word(62 * 128 + 5) == 0);
        CHECK(run.word(61 * 128 + 5) == 0);
        CHECK(run.word(61 * 128 + 6) == 8);
        CHECK(run.result.stop == Stop::halt); // its own STOP was protected
        CHECK(run.result.steps == 7);
    });
}

TEST_CASE("odra: another variant's opcodes do nothing") {
    const auto [variant, has_ferrite, is_umcs] =
        GENERATE(table<std::string, bool, bool>({{"1003", false, false},
                                                 {"1013", true, false},
                                                 {"1003-umcs", false, true},
                                                 {"1013-umcs", true, true}}));
    Image image = odra_image(" BF 62,B0,0\\ WE 8\\ WE 10\\ WY 13\\ SKBG B2,end\\ B1=1\\end STOP");
    image.attachments = {{"tapes.reader8", {1}}, {"tapes.reader10", {200}}};
    execute_odra(image, {.settings = {"variant=" + variant}},
                 [has_ferrite = has_ferrite, is_umcs = is_umcs](const OdraOutcome& run) {
                     CHECK((run.word(62 * 128) != 0) == has_ferrite);
                     CHECK(run.a() == (is_umcs ? 200 : 0));
                     CHECK(run.steps().at(3).io == (is_umcs ? 1 : 0));
                     CHECK(run.b(1) == (is_umcs ? 0 : 1));
                 });
}

TEST_CASE("odra: WE replaces only the low bits, and CZK reads the keys") {
    Image image = odra_image(" CZK\\ WE 2\\ B7=A\\ WE 8\\ STOP");
    image.attachments = {{"tapes.reader2", {012}}, {"tapes.reader8", {0201}}};
    execute_odra(image, {.settings = {"keys=0c7777777777777"}}, [](const OdraOutcome& run) {
        CHECK(run.b(7) == 07777777777752);
        CHECK(run.a() == 07777777777601);
        CHECK(run.flags() == "U..");
    });
}

TEST_CASE("odra: the keyboard's codes print as what was typed") {
    const std::string echo = "next SKBG B1,end\\ WE 1\\ LL 34\\ WY 6 ..next\\end STOP";
    execute_odra(echo, {"\uFEFFZażółć 12 GĘŚ\r\n\tx€y\xC5"},
                 [](const OdraOutcome& run) { CHECK(run.output == "Zażółć 12 GĘŚ\n x y "); });
    execute_odra(" WE 1\\ B1=A\\ WE 1\\ LL 5\\ WE 1\\ STOP", {"A1"}, [](const OdraOutcome& run) {
        CHECK(run.a() == 033 * 32 + 027); // FS, then Q's key
    });
}

TEST_CASE("odra: a float is stored without rounding") {
    execute_odra(
        " AC=[e]\\ A=[all]\\ [cell]=AC\\ B7=AC\\ B1=AC\\ STOP\\e DS 0.25\\all DS -1\\cell DS 0", {},
        [](const OdraOutcome& run) {
            CHECK(run.result.state["exponent"] == -1);
            CHECK(run.word(8) == word_mask);
            CHECK(run.b(7) == word_mask);
            CHECK(run.b(1) == 8191);
        });
    execute_odra(" AC=[x]\\ B7=[y]\\ AC=AC*B7\\ AC=AC-[x]\\ AC=AC/[y]\\ [x]=AC\\ STOP\\x DS 1.5\\y "
                 "DS -4.0\\ DS 1.875",
                 {}, [](const OdraOutcome& run) { CHECK(run.word(7) == run.word(9)); });
}

TEST_CASE("odra: each stop says why") {
    const auto [source, name, text] = GENERATE(table<std::string, std::string, std::string>({
        {" M=0, M, A=A/M", "division-by-zero", "zero"},
        {" DZD 50", "division-by-zero", "zero"},
        {" AC=AC/B0", "division-by-zero", "zero"},
        {" AC=[big]\\ AC=AC+[big]\\big DS 0b.1p63", "float-overflow", "above 63"},
        {" WE 0", "end-of-tape", "reader 0 has"},
        {" WE 10", "end-of-tape", "reader 10 has"},
        {" WE 1", "end-of-input", "keyboard"},
    }));
    execute_odra(source, {}, [name = name, text = text](const OdraOutcome& run) {
        REQUIRE(run.result.stop == Stop::fault);
        CHECK(run.result.fault->name == name);
        CHECK_THAT(run.result.fault->text, Catch::Contains(text));
    });
}

} // namespace oddcore::odra
