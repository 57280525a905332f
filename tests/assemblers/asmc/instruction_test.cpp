#include "helpers.hpp"
#include "helpers/catch.hpp"
#include "oddcore/isa/odra/disassembler.hpp"
#include "oddcore/isa/odra/opcodes.hpp"

#include <fmt/format.h>

#include <map>
#include <random>

using namespace oddcore;
using namespace oddcore::test;

namespace {

using Examples = std::initializer_list<std::pair<const char*, const char*>>;

/// The statements as one program from address 0, each against its word.
void check_program(Examples examples, const std::string& names = {}) {
    std::string lines;
    Words expected;
    for (const auto& [statement, word] : examples) {
        lines += fmt::format(" {}\n", statement);
        expected.push_back(tpg_word(word));
    }
    CHECK(words_of(lines + names) == expected);
}

/// Each statement alone at address 0, with X as 8 and Y as 9.
void check_each(Examples examples) {
    for (const auto& [statement, word] : examples) {
        INFO(statement);
        CHECK(words_of(fmt::format("X EQU 8:8\nY EQU 9:9\n {}", statement)) ==
              Words{tpg_word(word)});
    }
}

std::string with_operand(std::string pattern, std::string_view operand) {
    return pattern.replace(pattern.find('x'), 1, operand);
}

/// The manual's closing tables, with 5 for n and B3 for B.
std::map<unsigned, std::string> notations() {
    std::map<unsigned, std::string> table{
        {0016, "LL 5"},       {0116, "LP 5"},        {0216, "AL 5"},        {0316, "AP 5"},
        {0416, "CP 5"},       {0516, "ALD 5"},       {0616, "APD 5"},       {0716, "DZD 5"},
        {0026, "WE 0,5"},     {0126, "WE 1,5"},      {0226, "WE 2,5"},      {0326, "CZK 5"},
        {0426, "OKR 5"},      {0526, "WY 5,5"},      {0626, "WY 6,5"},      {0726, "STOP 5"},
        {0136, "BF 61,B3,5"}, {0236, "BF 62,B3,5"},  {0336, "FB 61,B3,5"},  {0436, "FB 62,B3,5"},
        {0046, "SKZ 5"},      {0146, "SKU 5"},       {0246, "SKD 5"},       {0346, "SKV 5"},
        {0446, "SKBG B3,5"},  {0546, "SKLC B3--,5"}, {0646, "SKLC B3++,5"}, {0746, "SKS 5"},
        {0066, "WE 8,5"},     {0266, "WE 10,5"},     {0566, "WY 13,5"},     {0766, "NIC 5"}};
    const std::vector<std::string> sums{" x", "-x", "|x|", "A-x", "A+x", "x-A", "A&x", "A^x"};
    const std::vector<std::string> floats{"",        "AC=x",    "x=AC",    "AC=AC+x",
                                          "AC=AC-x", "AC=x-AC", "AC=AC*x", "AC=AC/x"};
    const std::vector<std::string> operands{"0", "[5]", "B3", "(5)"};
    const std::vector<std::string> multipliers{"0", "[5]", "B3", "5"};
    const std::vector<std::string> options{",BON", ",BO", ",BN", ""};
    for (unsigned t = 0; t < 8; ++t) {
        for (unsigned p = 0; p < 8; ++p) {
            const unsigned tp = t * 64 + p * 8;
            const std::string load = p < 4 ? "" : "A=";
            const std::string sum = load + with_operand(sums[t], operands[p % 4]);
            table[tp] = sum;
            table[tp + 1] = "[5]=" + sum;
            table[tp + 2] = "B3=" + sum;
            table[tp + 3] = "R=" + sum;
            const std::string first =
                fmt::format("M={},{}{}", multipliers[p % 4], load, with_operand(sums[t], "M"));
            table[tp + 4] = first + ",AM=A*M";
            table[tp + 5] = first + ",A=A/M";
            if (t != 0) {
                table[tp + 7] = with_operand(floats[t], p < 4 ? "[5]" : "B3") + options[p % 4];
            }
        }
    }
    return table;
}

/// Half of the fields are 0, as the natural notations often need.
odra::Word random_word(std::mt19937_64& random) {
    odra::Word word = random() & odra::word_mask;
    for (const odra::Word field : {017777ULL << 17U, 017777ULL << 4U, 016ULL, 1ULL}) {
        word &= random() % 2 == 0 ? ~field : odra::word_mask;
    }
    return word;
}

} // namespace

TEST_CASE("asmc: all 512 opcodes") {
    const std::map<unsigned, std::string> table = notations();
    for (unsigned tpg = 0; tpg < 512; ++tpg) {
        const bool is_defined = table.contains(tpg);
        const std::string statement = is_defined ? table.at(tpg) : fmt::format(":{:03o} 5", tpg);
        INFO(statement);
        const bool has_n = statement.find('5') != std::string::npos;
        const bool has_b = statement.find("B3") != std::string::npos;
        const Assembly assembly = assemble_lines(" " + statement);
        const odra::Word word =
            tpg_word(fmt::format(":{:03o} {} 1 {}0", tpg, has_n ? 5 : 0, has_b ? 3 : 0));
        CHECK(words_of(assembly) == Words{word});
        CHECK(odra::to_assembly(word, 0).starts_with(':') == !is_defined);

        const bool pao = tpg % 64 == 011 || tpg % 64 == 051;
        const bool bon = tpg / 64 == 2 && tpg % 8 == 7 && tpg != 0207 && tpg != 0247;
        const std::string listing = assembly.listing.value_or("");
        CHECK((listing.find("0 PAO\n") != std::string::npos) == pao);
        CHECK((listing.find("0 BON\n") != std::string::npos) == bon);
        CHECK(assembly.diagnostics.all().size() == (pao ? 1 : 0));

        const bool umcs = tpg == 0446 || tpg == 0066 || tpg == 0266 || tpg == 0566;
        CHECK((odra::opcodes()[tpg].needs == odra::Needs::umcs) == umcs);
        CHECK((odra::opcodes()[tpg].needs == odra::Needs::ferrite) ==
              (is_defined && tpg % 64 == 036));
    }
}

TEST_CASE("asmc: parentheses choose the operand") {
    check_program({{"A = 0", ":040 00000 00001 00"},
                   {"A = (0)", ":070 00000 00002 00"},
                   {"A = 1", ":070 00001 00003 00"},
                   {"A = (1)", ":070 00001 00004 00"},
                   {"A = (B5+1)", ":070 00001 00005 51"},
                   {"A = (B5+0)", ":070 00000 00006 51"},
                   {"A = (B5)", ":070 00000 00007 51"},
                   {"A = B5", ":060 00000 00010 50"},
                   {"A = 0x0", ":040 00000 00011 00"},
                   {"A = 2'/z'", ":040 00000 00012 00"},
                   {"A = ZERO", ":070 00000 00013 00"}},
                  "ZERO EQU 0");
    for (const char* wrong :
         {"A = B5+1", "A = 1+B5", "A = |1+X|Y|", "A=A+123+456", "A=-123-456", "A +++", "A ++ +",
          "A = A //*komentarz*/ M,82", "---", "A=A<<1+1", "B1=A=A<<1", "A=M", "AC=5"}) {
        INFO(wrong);
        CHECK(errors_of(std::string(" ") + wrong).ends_with("BYK22"));
    }
}

TEST_CASE("asmc: the manual's examples of :TPG") {
    check_program({{":726 5 7 B1+", ":726 00005 00007 11"},
                   {":726 5, , B1+", ":726 00005 00002 11"},
                   {":726 5", ":726 00005 00003 00"},
                   {":726 5+B7, 7+B7, B7", ":726 00005 00007 71"},
                   {":726 *+5+B7, *+7+B7, B7", ":726 00011 00013 71"},
                   {":726 *+5+B7, *+7+B7, 0", ":726 00012 00014 71"},
                   {":726 *+5+B7, *+7+B7,", ":726 00013 00015 71"},
                   {":726 *+5+B7, *+7+B7", ":726 00014 00016 71"},
                   {":726 *+5+B7, ,", ":726 00015 00011 71"},
                   {":726 5 7 B1", ":726 00005 00007 10"},
                   {":726 5 7 0 +", ":726 00005 00007 01"},
                   {":766(1+2)4B1+", ":766 00003 00004 11"},
                   {":726 00000 00000 00", ":726 00000 00000 00"}});
}

TEST_CASE("asmc: the manual's examples of other notations") {
    check_program({{"..ETYK", ":766 00000 00002 00"},
                   {"NIC 0 ..ETYK", ":766 00000 00002 00"},
                   {"B1=A=A+7", ":472 00007 00003 10"},
                   {"M=B1, A=M, AM=A*M", ":064 00000 00004 10"},
                   {"AC = AC + B7, BON", ":347 00000 00005 70"},
                   {"A = A <<< 5", ":016 00005 00006 00"},
                   {"LL 5", ":016 00005 00007 00"},
                   {"SKNZ ETYK", ":046 00010 00002 00"},
                   {"SKSB B6,PODPROG", ":032 00011 00003 60"},
                   {"B6=++..PODPROG", ":032 00012 00003 60"}},
                  "ETYK EQU 2:2\nPODPROG EQU 3:3");
}

TEST_CASE("asmc: B-modification and the corrector") {
    check_each({{"A=(0c12345+0c06701)..0", ":070 01246 00000 00"},
                {"A=(0c12345+B1)..0", ":070 12345 00000 11"},
                {"[0c1246]=A=(0c1246)..0", ":071 01246 00000 00"},
                {"! A=(0c12345+B1)..0", ":067 12345 00000 11"},
                {"! B5 = (B5 - 8)", ":031 17770 00001 51"},
                {"!0", ":777 00000 00001 00"},
                {"! :100 0", ":077 00000 00001 00"},
                {"NIC ..B6+2", ":766 00000 00002 61"},
                {"[X+B7] ..Y+B7", ":010 00010 00011 71"},
                {"[X+B0]", ":010 00010 00001 01"},
                {"[X+B2]=A+B2", ":421 00010 00001 21"},
                {"SKLC B1--,B1", ":546 00000 00001 11"},
                {"SKNZ B6 ..Y", ":046 00011 00000 61"},
                {"SKNZ X ..B2", ":046 00000 00010 21"}});
}

TEST_CASE("asmc: short forms, and operators that touch") {
    check_each({{"A", ":400 0 1 00"},
                {"-A", ":500 0 1 00"},
                {"B2=A", ":402 0 1 20"},
                {"A=-A", ":540 0 1 00"},
                {"[X]=A=0", ":041 10 1 00"},
                {"[X]=-X", ":131 10 1 00"},
                {"A=|[X+1]|", ":250 11 1 00"},
                {"A + ++", ":430 1 1 00"},
                {"-- - A", ":530 17777 1 00"},
                {"---A", ":530 17777 1 00"},
                {"SKZ --..++", ":046 17777 1 00"},
                {"SKZ -- .. ++", ":046 17777 1 00"},
                {"A = A + (2'H' << 5)", ":470 1200 1 00"},
                {"A = A ///*komentarz*/ M,82", ":716 122 1 00"},
                {"A=A//M 43", ":716 53 1 00"},
                {"A=A+OM", ":426 0 1 00"},
                {"okr", ":426 0 1 00"},
                {"Czk", ":326 0 1 00"},
                {"STOP..*", ":726 0 0 00"},
                {"WE 2+8", ":266 0 1 00"},
                {"WY 6 X ..Y", ":626 10 11 00"},
                {"BF 61 B2 1024", ":136 2000 1 20"},
                {"AL 1+4", ":216 5 1 00"},
                {"A=A>>>1", ":116 1 1 00"},
                {"A=A<<B1", ":216 0 1 11"},
                {"A = A >> (5 + B1)", ":316 5 1 11"},
                {"A=A>><9", ":416 11 1 00"},
                {"AM=AM<<38", ":516 46 1 00"},
                {"AM=AM>>38", ":616 46 1 00"},
                {"AC = AC+[89] BN", ":327 131 1 00"},
                {"[89]= AC ,BON", ":207 131 1 00"}});
}

TEST_CASE("asmc: the operand of a product needs no parentheses") {
    check_each({{"M=B5 -M AM=A*M", ":124 0 1 50"},
                {"M=0 |M| A=A/M", ":205 0 1 00"},
                {"M=(B5), -M AM=A*M", ":134 0 1 51"},
                {"M=9+B1, |M| AM=A*M", ":234 11 1 11"},
                {"M=B1+9, M, A=A/M", ":035 11 1 11"},
                {"M=0+1 M AM=A*M", ":034 1 1 00"},
                {"M=*-(Y-X+8)+B2, M, AM=A*M", ":034 17767 1 21"},
                {"M=[X], /*\n*/ |M|, /*\n*/ AM=A*M", ":214 10 1 00"}});
    CHECK(errors_of(" M=(B5) -M AM=A*M") == "1:10 BYK14");
    CHECK(errors_of(" M=9+B1 |M| AM=A*M") == "1:10 BYK14");
}

TEST_CASE("asmc: synonyms and opposites of the jumps") {
    check_each({{"SKR X", ":046 10 1 00"},
                {"SKM X", ":146 10 1 00"},
                {"SKW X", ":246 10 1 00"},
                {"SKNZ X..Y", ":046 11 10 00"},
                {"SKNR X", ":046 1 10 00"},
                {"SKNU X", ":146 1 10 00"},
                {"SKNM X", ":146 1 10 00"},
                {"SKWR X", ":146 1 10 00"},
                {"SKND X", ":246 1 10 00"},
                {"SKNW X", ":246 1 10 00"},
                {"SKMR X", ":246 1 10 00"},
                {"SKNV X", ":346 1 10 00"},
                {"SKNBG B2,X", ":446 1 10 20"},
                {"SKNLC B1--,X", ":546 1 10 10"},
                {"SKNLC B1++ X..Y", ":646 11 10 10"},
                {"SKLC B2--,--", ":546 17777 1 20"},
                {"SKSB B6,X..Y", ":032 11 10 60"}});
}

TEST_CASE("asmc: the disassembler prefers the natural notation") {
    for (const auto& [word, text] :
         Examples{{":450 00123 00006 21", "A=A+[0c00123+B2]"},
                  {":032 00012 00100 60", "B6=(10) ..0c00100"},
                  {":766 00000 00002 61", "NIC 0 ..0c00002+B6"},
                  {":040 00000 00006 71", "A=0 ..0c00006+B7"},
                  {":236 02000 00006 50", "BF 62, B5, 0c02000"},
                  {":040 00001 00006 00", ":040 0c00001, 0c00006"},
                  {":040 00000 00006 11", ":040 0c00000, 0c00006, B1+"},
                  {":016 00003 00006 20", ":016 0c00003, 0c00006, B2"}}) {
        CHECK(odra::to_assembly(tpg_word(word), 5) == text);
    }
}

TEST_CASE("asmc: any word disassembles to a statement that gives it back") {
    std::mt19937_64 random(1963);
    for (int i = 0; i < 20'000; ++i) {
        odra::Fields fields = odra::Fields::of(random_word(random));
        const auto address = static_cast<odra::Address>(i % 64 == 0 ? 8191 : random() % 8192);
        fields.k = i % 4 == 0 ? static_cast<odra::Address>((address + 1) % 8192) : fields.k;
        const std::string lines =
            fmt::format(" BLOK {}\n {}", address, odra::to_assembly(fields.word(), address));
        INFO(lines);
        REQUIRE(words_of(lines) == Words{fields.word()});
    }
}

TEST_CASE("asmc: any image disassembles to a source that gives it back") {
    std::mt19937_64 random(1964);
    std::vector<odra::Loadable> programs{
        {}, {{{0, Words(8192, 0)}}, 0}, {{{8190, Words(5, 7)}}, 8191}};
    for (int i = 0; i < 200; ++i) {
        odra::Loadable& program = programs.emplace_back();
        if (i % 2 == 0) {
            program.start = static_cast<odra::Address>(random() % 8192);
        }
        for (std::size_t blocks = random() % 5; blocks > 0; --blocks) {
            odra::Block& block = program.blocks.emplace_back();
            block.address = static_cast<odra::Address>((8150 + random() % 100) % 8192);
            for (std::size_t words = random() % 30; words > 0; --words) {
                odra::Fields fields = odra::Fields::of(random_word(random));
                fields.k =
                    static_cast<odra::Address>((block.address + block.words.size() + 1) % 8192);
                block.words.push_back(random() % 4 == 0 ? 0 : fields.word());
            }
        }
    }
    for (const odra::Loadable& program : programs) {
        const Image image = odra::to_image(program);
        const std::string source = odra::disassemble(image);
        INFO(source);
        const Assembly assembly = asmc::assemble("p.asm", source);
        REQUIRE(errors_of(assembly).empty());
        REQUIRE(assembly.image == image);
    }
}
