#include "helpers.hpp"
#include "helpers/catch.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

using namespace oddcore;
using namespace oddcore::test;

namespace {

/// The value as the table of names shows it, or the number of its error.
std::string value_of(const std::string& expression, const std::string& before = {}) {
    const Assembly assembly = assemble_lines(before + "\nWYNIK EQU " + expression);
    if (assembly.failed()) {
        const std::string errors = errors_of(assembly);
        return errors.substr(errors.find(' ') + 1);
    }
    const std::string table = with_single_spaces(assembly.symbol_table.value_or(""));
    const std::size_t start = table.find("WYNIK ? ") + 8;
    return table.substr(start, table.find('\n', start) - start);
}

void check_numbers(std::initializer_list<std::pair<const char*, unsigned>> cases) {
    for (const auto& [expression, number] : cases) {
        INFO(expression);
        CHECK(value_of(expression) == fmt::format("{:05o}", number));
    }
}

std::string type_of(const std::string& expression) {
    const std::string value = value_of(expression);
    if (value == "BYK15") {
        return "-";
    }
    return std::string(value.starts_with('*') ? "Adr" : "Num") +
           (value.find('+') != std::string::npos ? "X" : "");
}

/// Rows for the left operand and columns for the right, as Num, NumX, Adr, AdrX.
std::string type_table(std::string_view operation, std::string_view right_index) {
    const std::array<std::string, 4> left{"9", "9+B1", "9:9", "9:9+B1"};
    const std::array<std::string, 4> right{"2", fmt::format("2+{}", right_index), "2:2",
                                           fmt::format("2:2+{}", right_index)};
    std::vector<std::string> rows;
    for (const std::string& x : left) {
        std::vector<std::string> cells;
        cells.reserve(right.size());
        for (const std::string& y : right) {
            cells.push_back(type_of(fmt::format("({}) {} ({})", x, operation, y)));
        }
        rows.push_back(fmt::format("{}", fmt::join(cells, " ")));
    }
    return fmt::format("{}", fmt::join(rows, " / "));
}

} // namespace

TEST_CASE("asmc: address numbers in every notation") {
    check_numbers({{"123", 123},
                   {"0b_00011_00101_11100", 3260},
                   {"0c17700", 8128},
                   {"0x1FC0", 8128},
                   {"0X1fc0", 8128},
                   {"8_191", 8191},
                   {"0'5'", 16},
                   {"0'AX'1", 995},
                   {"1'XA'", 123},
                   {"1'XAX'1", 3},
                   {"2'AB'", 121},
                   {"6'AB'", 217},
                   {"7'AB'", 409},
                   {"9'AB'", 7225},
                   {"2'/z/z/z/zA'", 3},
                   {"0x1E+1", 31},
                   {"1'XABX'1", 121}});
    for (const char* wrong :
         {"8192", "0c18", "0b2", "0x", "1k21", "1.5", "1e3", "2'ZZZ'", "99999999999999999999999"}) {
        INFO(wrong);
        CHECK(value_of(wrong) == "BYK02");
    }
}

TEST_CASE("asmc: the value of each operator") {
    check_numbers({{"4*13", 52},
                   {"13/4", 3},
                   {"13%4", 1},
                   {"0b1101<<4", 0b11010000},
                   {"0b11101101>>4", 0b1110},
                   {"1<<8191", 0},
                   {"8191>>64", 0},
                   {"13&7", 5},
                   {"13^14", 3},
                   {"52|7", 55},
                   {"1<2", 1},
                   {"3<=2", 0},
                   {"1>2", 0},
                   {"3>=2", 1},
                   {"2<2", 0},
                   {"2<=2", 1},
                   {"2>2", 0},
                   {"2>=2", 1},
                   {"1==2", 0},
                   {"1<>2", 1},
                   {"0&&7", 0},
                   {"1&&7", 7},
                   {"0||7", 7},
                   {"5||7", 5},
                   {"5<|4", 4},
                   {"5>|4", 5},
                   {"0-1", 8191},
                   {"0-2", 8190},
                   {"0c12345+0c06701", 01246},
                   {"4096*2/2", 0},
                   {"0b0111100001100&0b0110011001010", 0b0110000001000},
                   {"0b0111100001100^0b0110011001010", 0b0001111000110},
                   {"0b0111100001100|0b0110011001010", 0b0111111001110},
                   {"5:5==5", 1},
                   {"5+B1==5", 0},
                   {"5+B1<>5+B2", 1},
                   {"5+B1==5+B1", 1},
                   {"0:0&&3", 3},
                   {"B0&&3", 3},
                   {"9+B5-B5", 9},
                   {"9:9-0:0", 9},
                   {"9:9|0", 9}});
    CHECK(value_of("0c17200:0c04567") == "*17367");
    CHECK(value_of("5<|5:5") == "*00005");
    CHECK(value_of("5>|5:5") == "*00005");
    CHECK(value_of("9+0:0") == "*00011");
    CHECK(value_of("0||9:9+B3") == "*00011+B3");
    CHECK(value_of("B1-4") == "17774+B1");
    CHECK(value_of("0&&1/0") == "BYK16");
    CHECK(value_of("B1+B2-B2") == "BYK15");
}

TEST_CASE("asmc: operators bind by priority, and then from the left") {
    check_numbers({{"1+2*3", 7},
                   {"1+1<<2", 5},
                   {"2<<1*3", 12},
                   {"6&3+1", 4},
                   {"1^3&2", 3},
                   {"1|1^1", 1},
                   {"2<1|4", 1},
                   {"1==2<3", 1},
                   {"2&&3==3", 1},
                   {"1||0&&0", 1},
                   {"1<|2&&3", 1},
                   {"9>|0||1", 9},
                   {"8-2-1", 5},
                   {"64/4/2", 8},
                   {"(1+2)*3", 9},
                   {"?NIEMA+2", 2}});
    CHECK(value_of("(61*128):5") == "*17205");
    CHECK(value_of("61*128:5") == "BYK15");
}

TEST_CASE("asmc: the tables of result types") {
    CHECK(type_table(":", "B1") == "Adr - Adr - / - - - - / Adr - Adr - / - - - -");
    for (const char* operation : {"*", "/", "%", "<<", ">>"}) {
        CHECK(type_table(operation, "B1") == "Num - - - / - - - - / - - - - / - - - -");
    }
    CHECK(type_table("+", "B1") == "Num NumX Adr AdrX / NumX - AdrX - / Adr AdrX - - / AdrX - - -");
    CHECK(type_table("-", "B1") == "Num - - - / NumX Num - - / Adr - Num - / AdrX Adr NumX Num");
    CHECK(type_table("-", "B2") == "Num - - - / NumX - - - / Adr - Num - / AdrX - NumX -");
    const std::string unindexed = "Num - Num - / - - - - / Num - Num - / - - - -";
    for (const char* operation : {"&", "^", "|"}) {
        CHECK(type_table(operation, "B1") == unindexed);
    }
    for (const char* operation : {"<", "<=", ">", ">="}) {
        CHECK(type_table(operation, "B1") ==
              "Num - Num - / - Num - Num / Num - Num - / - Num - Num");
        CHECK(type_table(operation, "B2") == unindexed);
    }
    for (const char* operation : {"==", "<>"}) {
        CHECK(type_table(operation, "B2") ==
              "Num Num Num Num / Num Num Num Num / Num Num Num Num / Num Num Num Num");
    }
    CHECK(type_table("&&", "B2") ==
          "Num NumX Adr AdrX / Num NumX Adr AdrX / Num NumX Adr AdrX / Num NumX Adr AdrX");
    CHECK(type_table("||", "B2") ==
          "Num Num Num Num / NumX NumX NumX NumX / Adr Adr Adr Adr / AdrX AdrX AdrX AdrX");
    CHECK(type_table("<|", "B1") == "Num - Adr - / - NumX - AdrX / Num - Adr - / - NumX - AdrX");
    CHECK(type_table(">|", "B1") == "Num - Num - / - NumX - NumX / Adr - Adr - / - AdrX - AdrX");
}

TEST_CASE("asmc: the location counter takes the type of its block") {
    CHECK(value_of("*", " BLOK 8") == "*00010");
    CHECK(value_of("++", " BLOK 8191") == "*00000");
    CHECK(value_of("--") == "*17777");
    CHECK(value_of("*", " QBLOK\n DS 0") == "00001");
    CHECK(value_of("**2", " QBLOK 3") == "00006");
    CHECK(value_of("++", " QBLOK B5") == "00001+B5");
    CHECK(value_of("*", " QBLOK 4:4+B2\n DS [3]0") == "*00007+B2");
}

TEST_CASE("asmc: ?name says whether a name is defined so far, in both passes") {
    CHECK(words_of(" DS (?X)\nX DS (?X)\n DS (?X) (?ASMPARM) (?NIGDZIE)") == Words{0, 1, 1, 1, 0});
    CHECK(words_of(" AIF ?X==0\nX DS 5\n AFI\n AIF ?X==0\nX DS 6\n AFI") == Words{5});
    CHECK(value_of("?ID", "ID NAF 0\nID KOF") == "00001");
    CHECK(value_of("?WYNIK") == "00000");
    for (const char* wrong : {"?A", "?STOP", "?(X)", "?5"}) {
        CHECK(value_of(wrong) == "BYK14");
    }
}

TEST_CASE("asmc: 31 operators may wait") {
    const auto nested = [](std::size_t depth) {
        return std::string(depth, '(') + "4" + std::string(depth, ')');
    };
    CHECK(value_of(nested(31)) == "00004");
    CHECK(value_of(nested(32)) == "BYK20");
    CHECK(value_of("0+" + nested(31)) == "BYK20");
    CHECK(value_of(nested(31) + "+0") == "00004");
    CHECK(value_of(nested(100'000)) == "BYK20");
}

TEST_CASE("asmc: names") {
    CHECK(value_of("zażółć1", "ZAŻÓŁĆ1 EQU 3") == "00003");
    CHECK(value_of("ĄĆĘŃŚŹŻ", "a\u0328c\u0301e\u0328n\u0301s\u0301z\u0301z\u0307 EQU 3") ==
          "00003");
    CHECK(value_of("BLOKADA+B12+B8", "BLOKADA EQU 1\nB12 EQU 2\nB8 EQU 4") == "00007");
    CHECK(value_of("#X-X+#a", "#x EQU 5\nx EQU 1\n#A EQU 2") == "00006");
    CHECK(value_of("#sześć6", "#SZEŚĆ6 EQU 6") == "00006");
    for (const char* wrong : {"BLOKADOM", "#siedem7", "X_1", "Größe"}) {
        CHECK(value_of(wrong) == "BYK01");
    }
}

TEST_CASE("asmc: comments and blanks") {
    CHECK(words_of("/* ; ' /* \n*/ DS 1 ; /* '\n\tDS\u00A02/**/3,/*\n*/4\nX/* */DS 5") ==
          Words{1, 2, 3, 4, 5});
    CHECK(words_of(" DS 9';/*'") == Words{(23 * 128 + 42) * 128 + 39});
    CHECK(words_of(asmc::assemble("p.asm", " DS 7\n koniec", {})) == Words{7});
    CHECK(words_of(asmc::assemble("p.asm", " DS 7\n KONIEC\nit's /* not read", {})) == Words{7});
}
