#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/isa/odra/loadable_tape.hpp"
#include "oddcore/isa/odra/teleprinter.hpp"
#include "oddcore/isa/odra/text_tape.hpp"
#include "oddcore/isa/odra/word_list.hpp"
#include "oddcore/support/utf8.hpp"

#include <random>

using namespace oddcore;
using namespace oddcore::odra;
using namespace oddcore::test;
using Catch::Contains;

namespace {

/// Rows as the manual writes them: ▼ is LS, ▲ is FS, ● is NU, and a character is its own code.
Bytes rows_of(std::u32string_view written) {
    Bytes rows;
    for (const char32_t c : written) {
        rows.push_back(c == U'▼' ? 31 : c == U'▲' ? 27 : c == U'●' ? 0 : key_of(c).value().code);
    }
    return rows;
}

std::string printed(std::u32string_view written) {
    return TextTape::read(as_text(rows_of(written)), "t").text;
}

Bytes punched_rows(const std::string& text) {
    std::vector<Message> warnings;
    return punch_text({"t.asm", text}, warnings);
}

const Loadable sample{{{5, {1, word_mask}}, {017777, {0}}}, 6};

} // namespace

TEST_CASE("odra: the teleprinter's four sets have the manual's codes") {
    // By octal code: capital, figure, small letter and extra character.
    const std::vector<std::pair<int, std::u32string>> columns{
        {001, U"E3eę"}, {003, U"A-a_"}, {005, U"S's#"}, {006, U"I8iŹ"}, {007, U"U7uŚ"},
        {011, U"D*dź"}, {012, U"R4rĘ"}, {013, U"J;jń"}, {014, U"N,n<"}, {015, U"F!fż"},
        {016, U"C:c^"}, {017, U"K(k["}, {020, U"T5tŃ"}, {021, U"Z+zą"}, {022, U"L)l]"},
        {023, U"W2wĆ"}, {024, U"HŁhł"}, {025, U"Y6yÓ"}, {026, U"P0pŻ"}, {027, U"Q1qĄ"},
        {030, U"O9oó"}, {031, U"B?bć"}, {032, U"G&g%"}, {034, U"M.m>"}, {035, U"X/x|"},
        {036, U"V=vś"}};
    for (const auto& [code, characters] : columns) {
        for (std::size_t set = 0; set < 4; ++set) {
            const Key key = key_of(characters[set]).value_or(Key{});
            CHECK(key.code == code);
            CHECK(key.set == static_cast<CharacterSet>(set));
        }
    }
    CHECK(rows_of(U"\n \r") == Bytes{2, 4, 8});
    CHECK_FALSE(key_of(U'"'));
    CHECK_FALSE(key_of(0));
}

TEST_CASE("odra: the manual's shift sequences print what it says") {
    CHECK(printed(U"▲▼T▼hanasis▲1") == "Thanasis1");
    CHECK(printed(U"▼▲▼▼Thanasis x▼Kamburelis▲'") == "Thanasis xKamburelis'");
    CHECK(printed(U"▲▼AB▲▲1▲2▼▲3●\r\n") == "AB123\n");
    CHECK(printed(U"▲▼AB▲▼C") == "ABC");
}

TEST_CASE("odra: the manual's two resets work from any state") {
    for (unsigned shifts = 0; shifts < 2048; ++shifts) {
        std::u32string before;
        for (unsigned rest = shifts; rest > 0; rest /= 3) {
            before += U"▼▲ "[rest % 3];
        }
        CHECK_THAT(printed(before + U"●●●▼▼▼▲▼AB▲1▲2"), Catch::EndsWith("AB12"));
        CHECK_THAT(printed(before + U"▲▼▼▲▲Ż▲ą▲ć'"), Catch::EndsWith("Żąć'"));
    }
}

TEST_CASE("odra: a text constant gets the shortest shifts, from the figures and back") {
    CHECK(constant_codes(U"").empty());
    CHECK(constant_codes(U"123") == rows_of(U"123"));
    CHECK(constant_codes(U"AB12") == rows_of(U"▼AB▲12"));
    CHECK(constant_codes(U"THANASIS ") == rows_of(U"▼THANASIS ▲"));
    CHECK(constant_codes(U"1 A") == rows_of(U"1 ▼A▲"));
    CHECK(constant_codes(U"Żąć") == rows_of(U"▲Ż▲ą▲ć"));
    CHECK(constant_codes(U"Thanasis x") == rows_of(U"▼▼Thanasis x▲"));
    CHECK(constant_codes(U"xKamburelis") == rows_of(U"▼x▼Kamburelis▲"));
    // Capitals mode for a while: 5 shifts in all, where one for each capital would take 8.
    CHECK(constant_codes(U"ABCDEFx") == rows_of(U"▼▼▼ABCDEF▼x▲"));
}

TEST_CASE("odra: any text that the teleprinter can print comes back from its tape") {
    const std::u32string_view alphabet = U"ABab12ĄżŁł#  \n'';/*";
    std::mt19937 random(1);
    for (int round = 0; round < 1500; ++round) {
        std::string text;
        for (std::size_t left = random() % 30; left > 0; --left) {
            utf8::append(text, alphabet[random() % alphabet.size()]);
        }
        CHECK(TextTape::read(as_text(punched_rows(text)), "t").text == text);
    }
}

TEST_CASE("odra: a punched source has each constant in the mode that it needs") {
    CHECK(punched_rows("a'A''' ;'\n'ą'") == rows_of(U"●●●▼▼▼▲▼▼a▼▼▲'▼A▲''' ;'\n▼▼▲'▲ą'"));
    CHECK(punched_rows("a\u0328\tB\u00A0") == punched_rows("ą       B "));
}

TEST_CASE("odra: a character that the teleprinter lacks is an error, but in a comment a warning") {
    std::vector<Message> warnings;
    const Bytes rows = punch_text({"t.asm", "A ;\"\n/* $ */"}, warnings);
    CHECK(TextTape::read(as_text(rows), "t").text == "A ;?\n/* ? */");
    CHECK(warnings.size() == 2);
    CHECK_THROWS_WITH(punched_rows("A\n DS 'x$' @"),
                      Contains("t.asm:2:7: error: the teleprinter has no '$'") &&
                          Contains("t.asm:2:10"));
    CHECK_THROWS_WITH(punched_rows("\xB1"), Contains("--encoding"));
    CHECK_THROWS_WITH(TextTape::read("\x1F\x03KONIEC", "t.pt5"), Contains("row 3 is 0x4B"));
}

TEST_CASE("odra: a loadable tape is laid out as documented") {
    // The pilot is 5 << 17, and the start 6 << 4. The sum goes A0000, 50001, then with its low bit
    // rotated to the top 4000028000, plus 60.
    const Loadable program{{{5, {1}}}, 6};
    const std::string blank(16, '\0');
    CHECK(eight_channel_layout().punch(program) ==
          blank +
              from_hex("E7 00 00 0A 00 00  00 00 00 00 01  F9 00 00 00 00 60  FE 40 00 02 80 60") +
              blank);
    CHECK(five_channel_layout().punch(program) ==
          blank +
              from_hex("07 00 00 00 00 14 00 00 00  00 00 00 00 00 00 00 01"
                       " 19 00 00 00 00 00 00 03 00  1E 08 00 00 00 05 00 03 00") +
              blank);
}

TEST_CASE("odra: a tape gives back its blocks, and no lost or extra hole goes unnoticed") {
    const TapeLayout& layout =
        GENERATE(true, false) ? five_channel_layout() : eight_channel_layout();
    const std::string whole = layout.punch(sample);
    CHECK(load_tape(layout, whole, "t") == sample);
    CHECK(load_tape(layout, layout.punch({}), "t") == Loadable{});
    for (std::size_t row = 0; row < whole.size(); ++row) {
        CAPTURE(row);
        for (unsigned channel = 0; channel < 8; ++channel) {
            std::string rows = whole;
            rows[row] = static_cast<char>(rows[row] ^ 1 << channel);
            CHECK_THROWS(load_tape(layout, rows, "t"));
        }
        if (row > 16 && row < whole.size() - 16) {
            CHECK_THROWS_WITH(load_tape(layout, whole.substr(0, row), "t"), Contains("torn off"));
        }
    }
}

TEST_CASE("odra: a block that wraps, or fills the memory, survives the tape") {
    const Loadable full{{{8191, std::vector<Word>(8193, 7)}}};
    const TapeLayout& layout = eight_channel_layout();
    CHECK(load_tape(layout, layout.punch(full), "t") ==
          Loadable{{{8191, {7}}, {0, std::vector<Word>(8192, 7)}}});
}

TEST_CASE("odra: a run of blank rows ends a tape that has no checksum") {
    const TapeLayout& layout = five_channel_layout();
    const std::string whole = layout.punch(sample);
    const std::string blocks = whole.substr(0, whole.size() - 16 - 9);
    const TapeContents contents = layout.read(blocks + std::string(32, '\0'), "t");
    CHECK(contents.end == TapeContents::End::blank_tape);
    CHECK(contents.program == sample);
    CHECK_THROWS_WITH(layout.read(blocks + std::string(31, '\0'), "t"),
                      Contains("before its checksum"));
    CHECK_THROWS_WITH(layout.read(blocks + std::string(32, '\0') + whole, "t"),
                      Contains("holes after its end"));
}

TEST_CASE("odra: the wrong kind of tape is named as such") {
    CHECK_THROWS_WITH(five_channel_layout().read(eight_channel_layout().punch(sample), "t"),
                      Contains("has 8 channels"));
    CHECK_THROWS_WITH(eight_channel_layout().read(five_channel_layout().punch(sample), "t"),
                      Contains("has 5 channels"));
    CHECK_THROWS_WITH(five_channel_layout().read(as_text(punched_rows("A")), "t"),
                      Contains("tape of text"));
    CHECK_THROWS_WITH(five_channel_layout().read(std::string(9, '\0'), "t"),
                      Contains("blank tape"));
}

TEST_CASE("odra: a list of words reads back, and its mistakes are located") {
    const std::string list = "00005 0000000000001\n00006 7777777777777\n17777 0000000000000\n";
    CHECK(write_word_list(to_image(sample)) == list);
    CHECK(from_image(read_word_list(list, "w")).blocks == sample.blocks);
    CHECK(read_word_list("\uFEFF 5\t0000000000001 \r\n\r\n", "w") == to_image({{{5, {1}}}}));
    CHECK_THROWS_WITH(
        read_word_list("20000 0000000000001\n1 020\n2 0000000000008\n3 0000000000001 x\n4", "w"),
        Contains("w:1:1") && Contains("w:2:3") && Contains("w:3:3") && Contains("w:4:17") &&
            Contains("w:5:2"));
}
