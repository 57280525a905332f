#include "helpers.hpp"
#include "helpers/catch.hpp"

#include <fmt/format.h>

using namespace oddcore;
using namespace oddcore::test;
using Catch::Contains;

namespace {

std::string repeated(const std::string& line, std::size_t times) {
    std::string lines;
    for (std::size_t i = 0; i < times; ++i) {
        lines += line;
    }
    return lines;
}

struct Mistake {
    std::string lines;
    const char* where;
    const char* title;
};

} // namespace

// BYK41 and BYK43 need tapes, and are in asmc_program_test.cpp.
TEST_CASE("asmc: each BYK has its place and its title") {
    const std::vector<Mistake> mistakes{
        {" komunikat", "1:2", "01 CO ZA NAZWA"},
        {"ZADŁUGIE DS 0", "1:1", "01 CO ZA NAZWA"},
        {" A=8192", "1:4", "02 CO ZA LICZBA"},
        {" WE 5", "1:5", "02 CO ZA LICZBA"},
        {" BF 60,B1,0", "1:5", "02 CO ZA LICZBA"},
        {" DS 1, T4'X'", "1:8", "03 CO ZA TEKST"},
        {" DS 'żółw\n€'", "2:1", "03 CO ZA TEKST"},
        {" DS T2'AB/Q'", "1:10", "04 CO ZA /ZNAK"},
        {" DS 0x1.00000001", "1:5", "05 LICZBA AREALNA"},
        {"STOP", "1:1", "06 NIEETYKIETA"},
        {"B1 DS 0", "1:1", "06 NIEETYKIETA"},
        {"[5]=0", "1:1", "06 NIEETYKIETA"},
        {" AIF 0\nAFI", "2:1", "06 NIEETYKIETA"},
        {"X\nx DS 0", "2:1", "07 ZNOWU TA NAZWA"},
        {"X EQU 1\nX EQU X+1", "2:1", "07 ZNOWU TA NAZWA"},
        {"SYSPARM EQU 1", "1:1", "07 ZNOWU TA NAZWA"},
        {"X EQU 1+X", "1:9", "10 ZRAZU ZAKAZANE"},
        {"X BLOK X", "1:8", "10 ZRAZU ZAKAZANE"},
        {"X QBLOK X", "1:9", "10 ZRAZU ZAKAZANE"},
        {" DS [*]0", "1:6", "11 JENO PROSTA L"},
        {" DS S(B1)''", "1:6", "11 JENO PROSTA L"},
        {" WY 5+B1", "1:5", "11 JENO PROSTA L"},
        {" WSTAW 1:1", "1:8", "11 JENO PROSTA L"},
        {" NOTA *,''", "1:7", "11 JENO PROSTA L"},
        {" LL X\nX", "1:5", "12 JENO NIE ADRES"},
        {" A=A//M,*", "1:9", "12 JENO NIE ADRES"},
        {" BLOK 5+B1", "1:7", "13 JENO NIE INDEX"},
        {" NAF B1\n KOF", "1:6", "13 JENO NIE INDEX"},
        {" WDANE 1,B1\n", "1:10", "13 JENO NIE INDEX"},
        {" DS (X),1\nX EQU B1", "1:5", "13 JENO NIE INDEX"},
        {" KONIEC B1", "1:9", "13 JENO NIE INDEX"},
        {" A=(1+)", "1:7", "14 CUDA WE WZORZE"},
        {" SKZ", "1:5", "14 CUDA WE WZORZE"},
        {" A=(*+*)", "1:6", "15 NIE TAKIE TYPY"},
        {" (1/0)", "1:4", "16 NIE PRZEZ ZERO"},
        {"P DS 1,2\n EQU 1/((*-P)>=3)", "2:7", "16 NIE PRZEZ ZERO"},
        {" DS [1%0]0", "1:7", "16 NIE PRZEZ ZERO"},
        {"X EQU Y\nY EQU 1", "1:7", "17 NIEOBLICZALNE"},
        {" DS [Y]0\nY EQU 1", "1:6", "17 NIEOBLICZALNE"},
        {" WE Y\nY EQU 1", "1:5", "17 NIEOBLICZALNE"},
        {" SKZ ID ..0\nID NAF 0\n KOF", "1:6", "17 NIEOBLICZALNE"},
        {" EQU " + std::string(32, '(') + "1" + std::string(32, ')'), "1:37", "20 PROBLEMATYCZNE"},
        {" A=(1+2", "1:8", "21 ZAMKNIJ NAWIAS"},
        {" A=[1 ..2", "1:7", "21 ZAMKNIJ NAWIAS"},
        {" DS [2 0", "1:8", "21 ZAMKNIJ NAWIAS"},
        {" ---", "1:5", "22 NIEODGADNIONE"},
        {" ! DS 0", "1:4", "22 NIEODGADNIONE"},
        {" ! EQU 0", "1:4", "22 NIEODGADNIONE"},
        {" DS 1'A'B", "1:9", "22 NIEODGADNIONE"},
        {" NOTA 1 'X'", "1:9", "22 NIEODGADNIONE"},
        {" JUMP 5", "1:2", "22 NIEODGADNIONE"},
        {" :72 0", "1:2", "23 CO ZA OPER TPG"},
        {" : 726 0", "1:2", "23 CO ZA OPER TPG"},
        {" :728 0", "1:2", "23 CO ZA OPER TPG"},
        {" SKLC A--,0", "1:7", "24 TOTO NIE REJ B"},
        {" :726 0,0,1", "1:11", "24 TOTO NIE REJ B"},
        {" SKLC B1,0", "1:9", "25 BRAK INKR DEKR"},
        {" A=[B6]", "1:5", "26 JENO NIE TEN B"},
        {" NIC ..B1", "1:8", "26 JENO NIE TEN B"},
        {" SKNZ B1", "1:7", "26 JENO NIE TEN B"},
        {" B1=B2", "1:5", "27 MISZMASZ REJ B"},
        {" [X]=B7\n QBLOK B5\nX", "1:3", "27 MISZMASZ REJ B"},
        {" A=[B1] ..B6", "1:11", "27 MISZMASZ REJ B"},
        {" :726 B7,0,0+", "1:7", "27 MISZMASZ REJ B"},
        {" [5]=A+6", "1:8", "30 LEWY NIE PRAWY"},
        {" [5+B1]=(5)", "1:9", "30 LEWY NIE PRAWY"},
        {" STOP 1,2", "1:8", "31 ZBYT WIELE ARG"},
        {" EQU 1 2", "1:8", "31 ZBYT WIELE ARG"},
        {" A=0\n BLOK 9\n STOP", "3:2", "32 DOSKOCZ JAWNIE"},
        {" A=0\n NAF 61*128\n STOP", "3:2", "32 DOSKOCZ JAWNIE"},
        {" A=0\n QBLOK *\n STOP", "3:2", "32 DOSKOCZ JAWNIE"},
        {" QBLOK B1\n A=0\n STOP", "3:2", "32 DOSKOCZ JAWNIE"},
        {"X NAF 0\nY KOF", "2:1", "33 NIEZGODNY FELC"},
        {" AIF 1\nY AELSE\n AFI", "2:1", "33 NIEZGODNY FELC"},
        {" KOF", "1:2", "34 WSZAK BRAK NAF"},
        {" BLOK 127\n NAF 256\n NIC\n NIC\n NIC\n KOF", "4:2", "35 DAJ KOF ZA TRK"},
        {" NAF 0\n BLOK", "2:2", "36 DAJ KOF ZBORNY"},
        {" NAF 0\n NAF 0\n KOF", "2:2", "36 DAJ KOF ZBORNY"},
        {" AFI", "1:2", "37 TU NIE MIEJSCE"},
        {" AIF 0\n AELSE\n AELIF 1\n AFI", "3:2", "37 TU NIE MIEJSCE"},
        {" AIF 1", "1:2", "37 TU NIE MIEJSCE"},
        {" AIF 0", "1:2", "37 TU NIE MIEJSCE"},
        {repeated(" AIF 1\n", 9) + repeated(" AFI\n", 9), "9:2", "40 PRZEPASTNE AIF"},
        {"X KONIEC", "1:1", "44 JENO BEZ NAZWY"},
        {" A=[BRAK]\n A=[BRAK]", "1:5", "46 BRAK DEF NAZW"},
        {" BYK 7,'Za mało'", "1:2", "47 AUTORESTRYKCJA"},
    };
    for (const Mistake& mistake : mistakes) {
        INFO(mistake.lines);
        const Assembly assembly = assemble_lines(mistake.lines);
        CHECK(errors_of(assembly) == fmt::format("{} BYK{:.2}", mistake.where, mistake.title));
        CHECK_THAT(messages_of(assembly), Contains(fmt::format("error: BYK{}: ", mistake.title)));
    }
    const Assembly without_umcs = assemble_lines(" WDANEX 1", {}, {.sysparm = 010002});
    CHECK(errors_of(without_umcs) == "1:2 BYK42");
    CHECK_THAT(messages_of(without_umcs), Contains("BYK42 JENO ODRA UMCS: "));
}

TEST_CASE("asmc: messages explain the very case") {
    const std::string twice = messages_of(assemble_lines("pętla A=0\nPętla STOP"));
    CHECK_THAT(twice,
               Contains("p.asm:2:1: error: BYK07 ZNOWU TA NAZWA: 'PĘTLA' is already defined"));
    CHECK_THAT(twice, Contains("p.asm:1:1: note: the first definition is here"));
    CHECK_THAT(messages_of(assemble_lines("LICZNIK A=[LICZNK]")),
               Contains("did you mean 'LICZNIK'?"));
    CHECK_THAT(messages_of(assemble_lines(" WY 1")), Contains("it has 5, 6, 13"));
    CHECK_THAT(messages_of(assemble_lines(" BYK 9,'It''s\nfull'")),
               Contains("It's full (number 0c11)"));
    CHECK_THAT(messages_of(assemble_lines(" A=0\n BLOK 9\n STOP")), Contains("p.asm:1:2: note: "));
}

TEST_CASE("asmc: HAK warnings are not errors") {
    const Assembly assembly = assemble_lines(" [5]=A+[5]\n NOTA 3,'Uwaga'.\n [5]=AC");
    CHECK(words_of(assembly).size() == 2);
    CHECK(assembly.diagnostics.all().size() == 2);
    CHECK_THAT(messages_of(assembly), Contains("p.asm:1:2: warning: HAK00 ADNOTACJA: PAO: "));
    CHECK_THAT(messages_of(assembly), Contains("p.asm:2:2: warning: HAK00 ADNOTACJA: NOTA: Uwaga"));
}

TEST_CASE("asmc: a default next address may lead to data, or to a block that follows on") {
    CHECK(errors_of(" STOP\n DS 1\n NIC").empty());
    CHECK(errors_of(" A=0\n QBLOK 99\n DS 0\n BLOK\n STOP").empty());
    CHECK(errors_of(" A=0 ..++\n BLOK 9\n STOP").empty());
    CHECK(errors_of(" BLOK 126\n NAF 256\n NIC\n NIC ..0\n KOF\n STOP").empty());
}

TEST_CASE("asmc: independent errors of both passes are all reported, one for a statement") {
    CHECK(errors_of(" A=(1/0)\n B1=B2+5\n SKZ BRAK\n DS 1 0c9 0c8\n LL X\nX") ==
          "1:6 BYK16, 2:7 BYK22, 3:6 BYK46, 4:7 BYK02, 5:5 BYK12");
}

TEST_CASE("asmc: an error does not cause others") {
    CHECK(errors_of("X EQU 1+\nY EQU 8/X\n DS [Y]0\n AIF X\nZ DS 0\n AFI\n A=[Z]") == "1:9 BYK14");
    CHECK(errors_of("X DS 0c9\nY A=[X\n SKZ Y") == "1:6 BYK02, 2:7 BYK21");
    CHECK(errors_of(" A=0\nX BLOK )\n SKZ X") == "2:8 BYK14");
    CHECK(errors_of(" QBLOK )\n A=0\n STOP") == "1:8 BYK14");
    CHECK(errors_of(" SKS SINUS\n WSTAW 1") == "2:8 BYK00");
}

TEST_CASE("asmc: what is left open is named") {
    const auto only_error = [](const std::string& source, const char* where) {
        const Assembly assembly = asmc::assemble("p.asm", source);
        CHECK(errors_of(assembly) == where);
        return messages_of(assembly);
    };
    CHECK_THAT(only_error(" STOP\n", "1:6 BYK00"), Contains("ends without KONIEC"));
    CHECK_THAT(only_error("", "1:1 BYK00"), Contains("ends without KONIEC"));
    CHECK_THAT(only_error(" SKZ X /* a\nX STOP\n KONIEC\n", "1:8 BYK00"),
               Contains("no closing '*/'"));
    CHECK_THAT(only_error(" DS 'a\n KONIEC\n", "1:5 BYK03"), Contains("no closing apostrophe"));
    CHECK_THAT(only_error(" AIF 0\n KONIEC\n", "1:2 BYK37"), Contains("no AFI"));
}

TEST_CASE("asmc: limits") {
    std::string names;
    for (int i = 0; i < 2018; ++i) {
        names += fmt::format("N{}\n", i);
    }
    CHECK(errors_of(names).empty());
    CHECK(errors_of(names + "X\nY") == "2019:1 BYK45");
    CHECK_THAT(messages_of(assemble_lines(names + " SKZ X")), Contains("BYK45 ZA WIELE NAZW: "));
    CHECK(errors_of(repeated(" AIF 1\n", 8) + repeated(" AFI\n", 8)).empty());
    CHECK(assemble_lines(repeated(" )\n", 1000)).diagnostics.error_count() == Diagnostics::cap);

    const Assembly endless = assemble_lines(repeated(" DS [8191]0\n", 100'000));
    CHECK(errors_of(endless) == "33:2 BYK00");
    CHECK_THAT(messages_of(endless), Contains("limit of 262144 words"));
    CHECK(errors_of(" DS [8191]S8191''") == "1:2 BYK00");
    CHECK_THAT(messages_of(assemble_lines(std::string(1'000'000, '\n'))),
               Contains("limit of 1000000 lines"));
    CHECK_THAT(messages_of(assemble_lines(std::string(32U << 20U, ' '))),
               Contains("limit of 33554432 bytes"));
}
