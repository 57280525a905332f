#include "helpers.hpp"
#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/isa/odra/loadable_tape.hpp"
#include "oddcore/isa/odra/text_tape.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/support/utf8.hpp"

#include <fmt/format.h>

using namespace oddcore;
using namespace oddcore::test;
using Catch::Contains;
using Catch::EndsWith;

namespace {

using Blocks = std::vector<odra::Block>;

Blocks blocks_of(const Assembly& assembly) {
    CHECK(errors_of(assembly).empty());
    return odra::from_image(assembly.image).blocks;
}

std::string listing_of(const Assembly& assembly) {
    return with_single_spaces(assembly.listing.value_or(""));
}

std::string punched(const std::string& text) {
    std::vector<Message> warnings;
    return std::string(as_text(odra::punch_text(TextFile("p.asm", text), warnings)));
}

struct Shelf {
    Sandbox folder;
    AssemblyOptions options;

    void add(unsigned number, const std::string& name, std::string_view bytes) {
        folder.write(name, bytes);
        options.tapes[number] = folder.path(name);
    }
    Assembly assemble(const std::string& lines) const { return assemble_lines(lines, options); }
};

const odra::Loadable two_blocks{{{8, {1, 2}}, {64, {3}}}, 8};

} // namespace

TEST_CASE("asmc: blocks") {
    CHECK(blocks_of(assemble_lines(" DS 1\nP BLOK 100\n DS (P)\n BLOK 7\n BLOK 50\n DS 3\nQ QBLOK "
                                   "900\n DS 4\n BLOK\n DS (Q)")) ==
          Blocks{{0, {1}}, {100, {100}}, {50, {3}}, {51, {900}}});
    CHECK(blocks_of(assemble_lines(" BLOK 8191\n DS 1,2")) == Blocks{{8191, {1}}, {0, {2}}});
    CHECK(words_of(" A=[POLE]\n QBLOK B5\n DS 0\nPOLE DS 0") ==
          Words{tpg_word(":050 00001 00001 51")});
    CHECK_FALSE(assemble_lines(" STOP").image.start.has_value());
    CHECK(assemble_lines(" BLOK 9\nS STOP\n KONIEC S").image.start == 9U);
}

TEST_CASE("asmc: NAF moves addresses, and not words") {
    const Assembly assembly = assemble_lines(
        " BLOK 130\n BF 62,B1,128:P ..P\nF NAF 62*128\nP A=[D]\n SKZ P\nD DS 5\nF KOF\nK DS (K)");
    CHECK(blocks_of(assembly) ==
          Blocks{{130,
                  {tpg_word(":236 00203 17403 10"), tpg_word(":050 17405 17404 00"),
                   tpg_word(":046 17403 17405 00"), 5, 134}}});
    CHECK(assembly.sources.text(assembly.map.find(0, 132).value_or(Span{})) == "SKZ P");
    CHECK(assembly.sources.text(assembly.map.find(0, 017404).value_or(Span{})) == "SKZ P");
    CHECK_THAT(listing_of(assembly), Contains("3. =17403 F NAF *17403\n"
                                              "4. =17403 P :050 *17405 *17404 00\n"
                                              "5. =17404 :046 *17403 *17405 00\n"
                                              "6. =17405 D :000 00000 00000 21\n"
                                              "7. 00206 F KOF\n"));
}

TEST_CASE("asmc: conditional assembly") {
    const std::string lines =
        "W AIF ASMPARM==1\n DS 1\nW AELIF ASMPARM&2\n AIF ASMPARM==2\n DS 2\n AELSE\n DS 3\n AFI\n"
        " AELIF 4/(ASMPARM^1)==1\n DS 5\nW AELSE\n DS 0\nW AFI\n DS (W+SYSPARM)";
    for (const std::uint16_t choice : std::vector<std::uint16_t>{0, 1, 2, 3, 5}) {
        CHECK(words_of(assemble_lines(lines, {}, {choice, 77})) == Words{choice, 77});
    }
    CHECK(words_of(" AIF 0\nX ?? '\n AFI' /*\n AFI */\n KONIEC\n BYK 1,''\n AIF NIEMA\n AELSE\n DS "
                   "1\n AFI\n AFI\nX DS 2") == Words{2});
    CHECK(words_of(" AIF 0:0\n DS 1\n AELIF NIEMA\n AFI\n AIF B0\n DS 2\n AFI") == Words{1, 2});
}

TEST_CASE("asmc: the source map and the symbols") {
    const Assembly assembly = assemble_lines(
        "ILE EQU 3\n BLOK 8190\nTAB DS [ILE]1, 2 ;tablica\n#x STOP\n QBLOK 50\n DS 0");
    for (const unsigned address : {8190, 8191, 0, 1}) {
        CHECK(assembly.sources.text(assembly.map.find(0, address).value_or(Span{})) ==
              "TAB DS [ILE]1, 2");
    }
    CHECK(assembly.sources.text(assembly.map.find(0, 2).value_or(Span{})) == "#x STOP");
    CHECK_FALSE(assembly.map.find(0, 3).has_value());
    CHECK_FALSE(assembly.map.find(0, 50).has_value());
    REQUIRE(assembly.symbols.size() == 2);
    CHECK((assembly.symbols[0].name == "#0X" && assembly.symbols[0].address == 2));
    CHECK((assembly.symbols[1].name == "TAB" && assembly.symbols[1].address == 8190));
}

TEST_CASE("asmc: WSTAW gives each insertion its own local names") {
    Shelf shelf;
    const std::string text = "#x DS (#x)\n KONIEC #x\n";
    shelf.add(1, "t.asm", text);
    shelf.add(9, "t.asm.pt5", punched(text));
    const Assembly assembly = shelf.assemble("#x DS (W)\nW WSTAW 1\n WSTAW 9\n WSTAW 1\n DS (#x)");
    CHECK(words_of(assembly) == Words{1, 1, 2, 3, 0});
    CHECK_FALSE(assembly.image.start.has_value());
    CHECK(assembly.sources.file_names() ==
          std::vector<std::string>{"p.asm", shelf.folder.path("t.asm"),
                                   shelf.folder.path("t.asm.pt5")});
    CHECK_THAT(listing_of(assembly), Contains("2. W WSTAW 1\n"
                                              "ZAŁÓŻ 00001 NA PTR2 I WYSTARTUJ CPU\n"
                                              "3+ #x DS (#x)\n"
                                              "4+ KONIEC #x\n"
                                              "5. WSTAW 9\n"));
    CHECK_THAT(listing_of(assembly), Contains("2. 00001 W WSTAW 00001\n"
                                              "ZAŁÓŻ 00001 NA PTR2 I WYSTARTUJ CPU\n"
                                              "3+ 00001 #1X :000 00000 00000 01\n"
                                              "4+ 00002 W OSTAW 00001\n"
                                              "5. 00002 WSTAW 00011\n"));
    CHECK_THAT(listing_of(assembly), Contains("4) 9. #3X *00003\n"));

    shelf.add(2, "long.asm", "#sześć6\n KONIEC");
    std::string insertions;
    for (int i = 1; i < 010; ++i) {
        insertions += " WSTAW 2\n";
    }
    CHECK(errors_of(shelf.assemble(insertions)).empty());
    CHECK(errors_of(shelf.assemble(insertions + " WSTAW 2")) == "1:1 BYK01");
}

TEST_CASE("asmc: errors around WSTAW") {
    Shelf shelf;
    shelf.add(1, "nested.asm", " WSTAW 1\n WDANE 1\n AFI\n AIF 1\n KONIEC\n");
    const Assembly nested = shelf.assemble(" AIF 1\n WSTAW 1\n AFI");
    CHECK(errors_of(nested) == "1:2 BYK41, 2:2 BYK41, 3:2 BYK37, 4:2 BYK37");
    CHECK_THAT(messages_of(nested), Contains("nested.asm:1:2: error: BYK41 GDZIE WE WSTAW: "));
    CHECK_THAT(messages_of(nested), Contains("p.asm:2:2: note: included from here"));

    shelf.add(2, "endless.asm", " DS 1\n");
    shelf.add(3, "wide.pt5", "text");
    shelf.options.tapes[4] = shelf.folder.path("absent.asm");
    CHECK_THAT(messages_of(shelf.assemble(" WSTAW 2")),
               Contains("endless.asm:1:6: error: the text ends without KONIEC"));
    for (const auto& [number, cause] :
         {std::pair{3, "not a 5-channel tape"}, {4, "absent.asm"}, {8, "--tape 8=FILE"}}) {
        const Assembly assembly = shelf.assemble(fmt::format(" WSTAW {}", number));
        CHECK(errors_of(assembly) == "1:8 BYK00");
        CHECK_THAT(messages_of(assembly), Contains(cause));
    }
    CHECK(shelf.assemble(" WSTAW 3").sources.file_names().back() == shelf.folder.path("wide.pt5"));
    CHECK_THROWS_AS(asmc::assemble("p.asm.pt5", "text"), Error);
}

TEST_CASE("asmc: WDANE and WDANEX") {
    Shelf shelf;
    shelf.add(1, "d.pt5", odra::five_channel_layout().punch(two_blocks));
    shelf.add(2, "d.pt8", odra::eight_channel_layout().punch(two_blocks));
    shelf.add(3, "t.asm", " WDANEX 2, 0c100\n KONIEC");
    const Assembly assembly = shelf.assemble(" DS 7\nD WDANE 1\n DS (*)");
    CHECK(blocks_of(assembly) == Blocks{{0, {7}}, {8, {1, 2}}, {64, {3}}, {65, {65}}});
    CHECK_FALSE(assembly.image.start.has_value());
    CHECK(assembly.sources.file_names().back() == shelf.folder.path("d.pt5"));
    CHECK(assembly.sources.text(assembly.map.find(0, 9).value_or(Span{})) == "D WDANE 1");
    CHECK_THAT(listing_of(assembly), Contains("2. 00001 D WDANE 00001\n"
                                              "ZAŁÓŻ 00001 NA PTR2 I WYSTARTUJ CPU\n"
                                              "2: 00010 BLOK *00010\n"
                                              "2: 00010 :000 00000 00000 01\n"
                                              "2: 00011 :000 00000 00000 10\n"
                                              "2: 00100 BLOK *00100\n"
                                              "2: 00100 :000 00000 00000 11\n"
                                              "2: 00101 D UDANE 00001\n"));
    CHECK(blocks_of(shelf.assemble(" DS 7\n WDANE 1,*")) ==
          Blocks{{0, {7}}, {1, {1, 2}}, {57, {3}}});
    const Assembly wide = shelf.assemble(" WSTAW 3");
    CHECK(blocks_of(wide) == Blocks{{64, {1, 2}}, {120, {3}}});
    CHECK_THAT(listing_of(wide),
               Contains("ZAŁÓŻ 00002 NA PTR2' I WYSTARTUJ CPU\n2! 00100 BLOK *00100\n"));
    CHECK_THAT(listing_of(wide), Contains("2! 00171 UDANEX 00002\n"));
}

TEST_CASE("asmc: a data tape may end without a checksum") {
    const std::string whole = odra::eight_channel_layout().punch({two_blocks.blocks});
    Shelf shelf;
    shelf.add(1, "d.pt8", whole.substr(0, whole.find('\xFE')) + std::string(32, '\0'));
    const Assembly assembly = shelf.assemble(" WDANEX 1");
    CHECK(blocks_of(assembly) == two_blocks.blocks);
    CHECK_THAT(listing_of(assembly), Contains("1! 00101 ZDANEX 00001\n"));
}

TEST_CASE("asmc: damaged data tapes") {
    const odra::TapeLayout& layout = odra::five_channel_layout();
    const std::string whole = layout.punch(two_blocks);
    std::string changed = layout.punch({{{8, {1, 3}}, {64, {3}}}, 8});
    // With the first difference undone, the words are the old ones and the checksum is the new.
    const auto [old_row, new_row] = std::ranges::mismatch(whole, changed);
    *new_row = *old_row;
    Shelf shelf;
    shelf.add(1, "sum.pt5", changed);
    shelf.add(2, "torn.pt5", whole.substr(0, static_cast<std::size_t>(old_row - whole.begin())));
    shelf.options.tapes[3] = shelf.folder.path("absent.pt5");
    for (const auto& [number, cause] : {std::pair{1, "checksum"}, {2, "torn.pt5"}}) {
        const Assembly assembly = shelf.assemble(fmt::format(" WDANE {}", number));
        CHECK(errors_of(assembly) == "1:8 BYK43");
        CHECK_THAT(messages_of(assembly), Contains("BYK43 NIEZGODNA SUMA: ") && Contains(cause));
    }
    CHECK(errors_of(shelf.assemble(" WDANE 3")) == "1:8 BYK00");
}

TEST_CASE("asmc: a Polish source gives one image from every encoding and from tape") {
    const std::string text =
        "Pętla\tA=[źródło] ..PĘTLA ;żółw\r\nŹRÓDŁO DS 'Gęś\r\nśpi', T7'ą 1'\r\n KONIEC pętla\r\n";
    std::string wide = "\xFF\xFE";
    std::string windows;
    for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(utf8::first(rest).bytes)) {
        const char32_t c = utf8::first(rest).code;
        wide += {static_cast<char>(c % 256), static_cast<char>(c / 256)};
        const std::size_t polish = std::u32string_view(U"ęźółĘżŹÓŁśą").find(c);
        windows +=
            c < 128 ? static_cast<char>(c) : "\xEA\x9F\xF3\xB3\xCA\xBF\x8F\xD3\xA3\x9C\xB9"[polish];
    }
    const Assembly expected = asmc::assemble("p.asm", text);
    CHECK(words_of(expected).front() == tpg_word(":050 00001 00000 00"));
    for (const auto& [name, bytes] :
         {std::pair{"p.asm", wide}, {"p.asm.txt", windows}, {"p.asm.pt5", punched(text)}}) {
        const Assembly assembly = asmc::assemble(name, bytes);
        CHECK(errors_of(assembly).empty());
        CHECK(assembly.image == expected.image);
    }
}

TEST_CASE("asmc: a guessed encoding matters only in names and texts") {
    CHECK(errors_of(" DS 1 ;w\xB1s").empty());
    for (const char* lines : {" DS 'w\xB1s'", " DS 'w\xB9s'", "w\xB1s DS 1", "\xB6wit DS 1"}) {
        CHECK_THAT(messages_of(assemble_lines(lines)), Contains("--encoding"));
    }
    CHECK(words_of(assemble_lines(" DS 'w\xB1s'", {.encoding = Encoding::iso8859_2})) ==
          words_of(" DS 'wąs'"));
}

TEST_CASE("asmc: the three printouts") {
    const Assembly assembly = assemble_lines("żuk [#pole] = -[#pole]\n"
                                             " B2=(zero+B2) /* dalszy\n"
                                             "*/ ..żuk\n"
                                             "#pole equ 4\n"
                                             "zero equ 0\n"
                                             "; tablica\n"
                                             "ąT ds [8]-1\n"
                                             " nota 10,'Gotowe'\n"
                                             " qblok B3\n"
                                             "q [5]=AC ..0\n"
                                             " qblok 7\n"
                                             "id naf 128\n"
                                             " kof");
    const std::string names = R"(ASMC251 WYKAZ SYMBOLI
LP    WIERSZ NAZWA---    WART(OCT)
1)        4. #0POLE      00004
2)        0. ASMPARM     00000
3)       12. ID       ?  Id
4)       10. Q        ?  00000+B3
5)        0. SYSPARM     14002
6)        5. ZERO        00000
7)        7. ĄT       ? *00002
8)        1. ŻUK        *00000
KONIEC WYKAZU SYMBOLI
)";
    CHECK(assembly.symbol_table == names);
    CHECK(listing_of(assembly) == with_single_spaces(R"(ASMC251 PRZEBIEG 1 - ANALIZA PROGRAMU
ZAŁÓŻ 00000 NA PTR0 I WYSTARTUJ CPU
WIERSZ ---- INSTRUKCJA PROGRAMU ----
 1. żuk [#pole] = -[#pole]
HAK00 1.1-1.23: ADNOTACJA: PAO
 2. B2=(zero+B2) /* dalszy
 3. */ ..żuk
 4. #pole equ 4
 5. zero equ 0
 6. ; tablica
 7. ąT ds [8]-1
 8. nota 10,'Gotowe'
HAK00 8.2-8.18: ADNOTACJA: NOTA
 9. qblok B3
 10. q [5]=AC ..0
 11. qblok 7
 12. id naf 128
 13. kof
 14. KONIEC
TEKST PROGRAMU - SĄ HAKI

)" + names + R"(
ASMC251 PRZEBIEG 2 - GENEROWANIE KODU
ZAŁÓŻ 00000 NA PTR0 I WYSTARTUJ CPU
WIERSZ ADRES ETYK---- INSTRUKCJA / KOD WYNIKOWY ---
 1. 00000 ŻUK :111 00004 *00001 00 PAO
 3. 00001 :032 00000+B2 *00000 21
 4. 00002 #0POLE EQU 00004
 5. 00002 ZERO EQU 00000
 7. 00002 ĄT :777 17777 17777 71
 -- sztuk [8]
 8. 00012 NOTA 00012
Gotowe
 9. /00000 QBLOK 00000+B3
 10. /00000 Q :237 00005 00000 00 BON
 11. /00007 QBLOK 00007
 12. -00207 ID NAF *00207
 13. /00007 KOF
 14. /00007 KONIEC 00000
KOD PROGRAMU - SĄ HAKI
KOD WYGENEROWANY
)"));
}

TEST_CASE("asmc: the printouts after errors") {
    const Assembly deep = assemble_lines("\n\n#adres   equ    " + std::string(32, '(') +
                                         "4 /*\n*/ " + std::string(32, ')'));
    CHECK_THAT(
        listing_of(deep),
        Contains(
            "))\nBYK20 3.48-3.49: PROBLEMATYCZNE\n5. KONIEC\nTEKST PROGRAMU - ZAWIERA BYKI\n"));
    CHECK_THAT(listing_of(deep), Contains("1) 3. #0ADRES ? 00004\n"));
    CHECK_THAT(listing_of(deep), EndsWith("KONIEC WYKAZU SYMBOLI\nGENEROWANIE KODU WYKLUCZONE\n"));

    CHECK_THAT(listing_of(assemble_lines(" SKZ ZZ")),
               EndsWith("3) 1. ZZ ----- Byk46\nKONIEC WYKAZU SYMBOLI\nBYK46 1.6-1.8: BRAK DEF "
                        "NAZW\nGENEROWANIE KODU WYKLUCZONE\n"));
    const std::string late = listing_of(assemble_lines(" (1/0)"));
    CHECK_THAT(late, Contains("TEKST PROGRAMU - OK\n"));
    CHECK_THAT(late, EndsWith("BYK16 1.4-1.5: NIE PRZEZ ZERO\n2. 00001 KONIEC 00000\nKOD PROGRAMU "
                              "- ZAWIERA BYKI\nKOD WYGENEROWANY\n"));
    CHECK_THAT(listing_of(assemble_lines("")), EndsWith("KOD PROGRAMU - OK\nKOD PUSTY\n"));
}
