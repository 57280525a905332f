#include "helpers.hpp"
#include "helpers/catch.hpp"
#include "oddcore/isa/odra/teleprinter.hpp"
#include "oddcore/isa/odra/text_tape.hpp"

#include <fmt/format.h>
#include <mpfr.h>

#include <random>

using namespace oddcore;
using namespace oddcore::test;

namespace {

constexpr std::uint64_t word_range = std::uint64_t{1} << 39U;

Words data(const std::string& constants) {
    INFO(constants);
    return words_of(" DS " + constants);
}

std::string error_in(const std::string& constants) {
    const std::string errors = errors_of(" DS " + constants);
    return errors.substr(errors.find(' ') + 1);
}

/// A text on a tape, with the rows as the manual writes them: ▼ is LS, ▲ is FS and ● is NU.
Words punched(std::u32string_view type, std::u32string_view rows, std::u32string_view end = U"'.",
              bool small_mode = false) {
    odra::Teleprinter printer;
    Bytes tape;
    odra::type(printer, U" DS " + std::u32string(type), tape,
               odra::Teleprinter::on_figures(small_mode));
    for (const char32_t c : U"'" + std::u32string(rows)) {
        tape.push_back(c == U'▼'   ? 31
                       : c == U'▲' ? 27
                       : c == U'●' ? 0
                                   : odra::key_of(c).value_or(odra::Key{}).code);
        printer.receive(tape.back());
    }
    odra::type(printer, std::u32string(end) + U"\r\n KONIEC\r\n", tape);
    return words_of(asmc::assemble("p.asm.PT5", std::string(as_text(tape))));
}

/// Empty if the number is out of range.
std::optional<std::uint64_t> float_by_mpfr(const std::string& magnitude, bool is_negative) {
    mpfr_t number;
    mpfr_init2(number, 32);
    mpfr_strtofr(number, magnitude.c_str(), nullptr, 10, MPFR_RNDZ);
    long exponent = 0;
    const auto bits =
        static_cast<std::int64_t>(mpfr_get_d_2exp(&exponent, number, MPFR_RNDZ) * 0x1p32);
    mpfr_clear(number);
    if (bits == 0) {
        return 0;
    }
    std::int64_t mantissa = (bits / 2 | bits % 2) * (is_negative ? -1 : 1);
    if (mantissa == -(1 << 30)) {
        mantissa *= 2;
        --exponent;
    }
    if (exponent < -64 || exponent > 63) {
        return std::nullopt;
    }
    return static_cast<std::uint64_t>(mantissa * 128 + (exponent + 128) % 128) % word_range;
}

void check_float(const std::string& magnitude) {
    for (const std::string sign : {"", "-"}) {
        INFO(sign + magnitude);
        if (const auto word = float_by_mpfr(magnitude, !sign.empty())) {
            REQUIRE(data(sign + magnitude) == Words{*word});
        } else {
            REQUIRE(error_in(sign + magnitude) == "BYK02");
        }
    }
}

/// All the decimal digits of `units` * 2^`exponent`.
std::string exactly(unsigned long units, long exponent) {
    mpfr_t number;
    mpfr_init2(number, 64);
    mpfr_set_ui_2exp(number, units, exponent, MPFR_RNDN);
    std::string digits(200, '\0');
    digits.resize(mpfr_snprintf(digits.data(), digits.size(), "%.120Rf", number));
    mpfr_clear(number);
    return digits;
}

/// A number a little smaller than a positive one with a point.
std::string just_below(std::string digits) {
    const std::size_t last = digits.find_last_not_of("0.");
    --digits[last];
    std::replace(digits.begin() + static_cast<std::ptrdiff_t>(last) + 1, digits.end(), '0', '9');
    return digits;
}

} // namespace

TEST_CASE("asmc: fixed-point words") {
    CHECK(data("1, 2 3") == Words{1, 2, 3});
    CHECK(data("[15] 0") == Words(15, 0));
    CHECK(data("[0]1 [1+1]-1") == Words(2, word_range - 1));
    CHECK(data("500_000_000_000 549_755_813_887 123456789012") ==
          Words{500'000'000'000, word_range - 1, 123456789012});
    CHECK(data("-274_877_906_944 +274_877_906_943 -0") ==
          Words{word_range / 2, word_range / 2 - 1, 0});
    CHECK(data("+0c1234567k21 0b10101k8 0x1_EF_06K31") ==
          Words{01234567ULL << 17U, 0b10101ULL << 30U, 0x1EF06ULL << 7U});
    CHECK(data("1k0 -1k0 -3k36") == Words{word_range / 2, word_range / 2, word_range - 12});
    CHECK(data("0'12' 2'AB'") == Words{23 * 32 + 19, 121});
    constexpr std::uint64_t abcdef = ((((3 * 32 + 25) * 32 + 14) * 32 + 9) * 32 + 1) * 32 + 13;
    CHECK(data("-1'XABCDEFX'1k34") == Words{word_range - abcdef * 16});
    for (const char* wrong :
         {"+500_000_000_000", "549_755_813_888", "-274_877_906_945", "+274_877_906_944", "+1k0",
          "2k0", "1k39", "1k", "0c8", "- 1", "-0'ABCDE'k34", "1.5k3"}) {
        INFO(wrong);
        CHECK(error_in(wrong) == "BYK02");
    }
}

TEST_CASE("asmc: words of several addresses") {
    CHECK(words_of(" BLOK 9\n DS [5](*)k21") == Words(5, 9U << 17U));
    CHECK(words_of(" BLOK 9\n DS (*)k21 (*)k21") == Words{9U << 17U, 10U << 17U});
    CHECK(words_of(" BLOK 9\n DS (5)k8+(7)k21+(*)k34") == Words{tpg_word(":005 00007 00011 00")});
    CHECK(words_of("P DS (P)k21+( K )k34, (K-P)\nK") == Words{2U << 4U, 2});
    CHECK(data("(2'A')k4+(2'B')k9+(2'C')k14") == Words{0b00011'11001'01110ULL << 24U});
    CHECK(data("(1)k21+(2)k34+(0c16123)k8") == Words{tpg_word(":123 00001 00002 70")});
    CHECK(data("(1)k0+(1)k0") == Words{1}); // the carry goes round
    CHECK(data("(8191)k12+(1)k12") == Words{1});
    CHECK(data("(8191)k12+(8191)k25+(8191)+(1)") == Words{0});
    for (const char* wrong : {"(1)+ (2)", "(1)+2", "(1)(2)"}) {
        CHECK(error_in(wrong) == "BYK22");
    }
}

TEST_CASE("asmc: the manual's floating-point words") {
    CHECK(data("0b1.110001110001110001110001110001") ==
          Words{0b0'11100011100011100011100011100010000001});
    CHECK(data("-0b1.110001110001110001110001110001") ==
          Words{0b1'00011100011100011100011100011110000001});
    CHECK(data("-0b1.0p+63") == Words{0b1'00000000000000000000000000000000111111});
    CHECK(data("0c0.12345670457") == Words{0b0'1010011100101110111000100101111'1111110});
    CHECK(data("0c0.22345670456") == Words{0b0'1001001110010111011100010010111'1111111});
    CHECK(error_in("0b1.0p+63") == "BYK02");
    CHECK(error_in("0c0.22345670457") == "BYK05");
    CHECK(error_in("0c0.22345670455") == "BYK05");
    for (const auto& [one, other] : {std::pair{"3.141592654", "0b11.00100100001111110110101010001"},
                                     {"-123.891e-12", "-.000000000123891"},
                                     {"-0b10100.11011", "-0b.10100_11011p5"},
                                     {"0c17.6p-12", "0b.000000001111_110"},
                                     {"0x1EF.6p-12", "0b.000111101111_0110"},
                                     {"127.99999992", "0b1111111.111111111111111111111111"},
                                     {"127.999999999999", "0b1111111.111111111111111111111111"},
                                     {"0c00000000000000000.7654321", "0c0.7654321"},
                                     {"0x123p9", "148992."},
                                     {"+1_0.2_5E+1", "0X66.8"}}) {
        CHECK(data(one) == data(other));
    }
    for (const char* wrong : {"1.5p3", "0b1e3", "1e", "1e+", ".", ".e5", "1.2.3", "0x.p1"}) {
        INFO(wrong);
        CHECK(error_in(wrong) == "BYK02");
    }
}

TEST_CASE("asmc: decimal floats at the edges agree with MPFR") {
    for (const char* number :
         {"0.", "0e5", "1.", ".5", "0.1", "1234567.89012", "6.93147181e-1", "123e9", "9.3e18",
          "1e19", "9223372036854775807.", "9223372036854775808.", "1e-20", "3e-20", "1e-21"}) {
        check_float(number);
    }
    check_float("0." + std::string(5000, '9'));
    check_float("1" + std::string(5000, '0') + "e-5000");
    check_float("0." + std::string(5000, '0') + "7e5000");
    for (long exponent = -99; exponent <= 33; ++exponent) {
        for (const unsigned long units : {0x80000000UL, 0x80000001UL, 0x80000002UL, 0xFFFFFFFDUL}) {
            const std::string boundary = exactly(units, exponent);
            check_float(boundary);
            check_float(just_below(boundary));
        }
    }
    for (const char* absurd :
         {"1e99999999999999999999999", "1e-99999999999999999999999", "0x1p99999999999999999999"}) {
        CHECK(error_in(absurd) == "BYK02");
    }
    CHECK(data("0e99999999999999999999999") == Words{0});
}

TEST_CASE("asmc: seeded decimal floats agree with MPFR") {
    std::mt19937 random(1013);
    for (int i = 0; i < 3000; ++i) {
        std::string digits(1 + random() % 40, '0');
        for (char& digit : digits) {
            digit = static_cast<char>('0' + random() % 10);
        }
        const auto point = static_cast<int>(random() % (digits.size() + 1));
        digits.insert(point, ".");
        check_float(fmt::format("{}e{}", digits, static_cast<int>(random() % 45) - 22 - point));
    }
}

TEST_CASE("asmc: the manual's T0 texts, from text and from tape") {
    CHECK(data("'123'.") == Words{0b101111001100001000000000000000000000011});
    CHECK(punched(U"", U"123") == Words{0b101111001100001000000000000000000000011});
    CHECK(punched(U"", U"▲123") == Words{0b110111011110011000010000000000000000100});
    CHECK(punched(U"", U"12▼▲3") == Words{0b101111001111111110110000100000000000101});
    CHECK(data("T'ABC'.") == Words{0b111110001111001011101101100000000000101});
    CHECK(punched(U"", U"▼ABC▲") == Words{0b111110001111001011101101100000000000101});
    CHECK(punched(U"", U"▼AB▼▼C▲") == Words{0b111110001111001111111111101110110110111});
    CHECK(punched(U"", U"▼AB▲▼C▲") == Words{0b111110001111001110111111101110110110111});
    CHECK(data("t0'AB12'.") == Words{0b111110001111001110111011110011000000110});
    CHECK(punched(U"", U"▼AB▲12") == Words{0b111110001111001110111011110011000000110});
    CHECK(punched(U"", U"▼AB▲1▲2") == Words{0b111110001111001110111011111011100110111});
    CHECK(punched(U"", U"▼AB▲▲1▲2") == Words{0b111110001111001110111101110111110110111,
                                             0b100110000000000000000000000000000000001});
    CHECK(data("'Żąć'.") == Words{0b110111011011011100011101111001000000110});
    CHECK(punched(U"", U"▲Ż▲ą▲ć", U"'.", true) == Words{0b110111011011011100011101111001000000110});
    CHECK(punched(U"", U"▲▼▼▲▲Ż▲ą▲ć", U"'.", true) ==
          Words{0b110111111111111110111101110110110110111,
                0b100011101111001000000000000000000000011});
    CHECK(data("'Kamburelis'") == data("T2'/L/LKamburelis/F'"));
    CHECK(data("'1\n2'") == data("T2'1/N2'"));
    CHECK(punched(U"", U"1●\r\n''2") == data("T2'1/Z/R/N''2'."));
}

TEST_CASE("asmc: trimmed texts") {
    CHECK(data("T0'THANASIS X'1.") == data("T2'/LTHANASIS '."));
    CHECK(data("T1'YKAMBURELIS'") == data("T2'KAMBURELIS/F'"));
    CHECK(data("T0'Thanasis x'1.") == data("T2'/L/LThanasis '."));
    CHECK(data("T1'xKamburelis'") == data("T2'/LKamburelis/F'"));
    CHECK(punched(U"T1", U"●▼XA▲▼X▲●", U"'1.") == data("T2'A/F/L'."));
    for (const char* wrong : {"T1''", "T1'X'1", "T1' A'"}) {
        CHECK(error_in(wrong) == "BYK03");
    }
}

TEST_CASE("asmc: escapes in T2 texts") {
    CHECK(data("2'/L' 2'/F' 2'/R' 2'/N' 2'1/Z' 2'//' 2''''") ==
          Words{31, 27, 8, 2, 23 * 32, 29, 5});
    CHECK(data("T2'1/c337'") == data("T2'1/F7'"));
    CHECK(data("T2'1/d279'") == data("T2'1/F9'"));
    CHECK(data("T2'1/x1FA'") == data("T2'1/LA'"));
    CHECK(data("T2'1234\n56'") == data("'123456'"));
    CHECK(data("T2'/Lt/LHaNaSiS/F'") == data("T2'/LT/Lhanasis/F'"));
    CHECK(data("T2'/L5/LŁ-,-#8#/F'") == data("T2'/LT/Lhanasis/F'"));
    CHECK(punched(U"T2", U"1/▼●L\r\nA▲") == data("T2'1/LA'."));
    for (const char* wrong :
         {"T2'/'", "T2'/Q'", "T2'/c8'", "T2'/c40'", "T2'/d32'", "T2'/x20'", "T2'/d+1'"}) {
        INFO(wrong);
        CHECK(error_in(wrong) == "BYK04");
    }
}

TEST_CASE("asmc: the manual's T6, T7 and T9 texts") {
    CHECK(data("T6'ABC123'.") == Words{0b000011011001001110110111110011100001110});
    CHECK(data("T6'abc123'.") == Words{0b000011011001001110110111110011100001110});
    CHECK(data("T6'AB\nC12'.") == Words{0b000011011001000010001110110111110011110});
    CHECK(punched(U"T6", U"▼AB\nC▲12") == Words{0b000011011001000010001110110111110011110});
    CHECK(punched(U"T6", U"▼AB▲\n▼C▲12") == Words{0b000011011001100010001110110111110011110});
    CHECK(punched(U"T6", U"▼A B\r\n▲") == Words{0b000011000100011001001000000010000000101});
    CHECK(punched(U"T6", U"▼A▲ ▼B▲\r\n") == Words{0b000011100100011001101000100010000000101});
    CHECK(error_in("T6'ż'") == "BYK03");
    CHECK(data("T7'A1aę '.") == Words{0b0000011'0110111'1000011'1100001'0000100'0101});
    CHECK(data("T9'Zażółć gęślą jaźń'") == Words{0b101000110111001111110111101111110010101,
                                                 0b111011100001001100010111100011111000101,
                                                 0b110011111101100000100110010110111000101,
                                                 0b111110111110100000000000000000000000010, 0});
    CHECK(
        punched(U"T9", U"\r\n   ▼X   Y     F▲(▼X▲,▼Y▲)\r\n", U"'") ==
        Words{0b000000100000100000100000010000001000101, 0b100111100001000000100000010010100000101,
              0b000010000001000000100000010000001000101, 0b011110101000111001111001100010100000101,
              0b010010000000010000010000000000000000011, 0});
}

TEST_CASE("asmc: the size and the end of a text") {
    constexpr std::uint64_t one = 0b10111ULL << 34U | 1U;
    CHECK(data("'1'") == Words{one, 0});
    CHECK(data("''") == Words{0});
    CHECK(data("''.").empty());
    CHECK(data("S3'1'. s(1+1)T0'1' [2]'1'") == Words{one, 0, 0, one, 0, one, 0, one, 0});
    CHECK(data("S1T2'/R/N/F/L'.") == Words{0b01000'00010'11011'11111ULL << 19U | 4U});
    for (const auto& [type, most] :
         {std::pair{'0', 1778}, {'2', 1778}, {'6', 1524}, {'7', 1270}, {'9', 1270}}) {
        CHECK(data(fmt::format("T{}'{}'", type, std::string(most, '1'))).size() == 255);
        CHECK(error_in(fmt::format("T{}'{}'", type, std::string(most + 1, '1'))) == "BYK03");
    }
    for (const char* wrong : {"S1'1'", "T3'1'", "5'1'", "T0", "S2 '1'", "S'1'", "'@'", "'\t'"}) {
        INFO(wrong);
        CHECK(error_in(wrong) == "BYK03");
    }
}

TEST_CASE("asmc: seeded texts assemble alike from text and from its tape") {
    const std::vector<std::string> characters{"A", "Z", "a", "z", "1", "Ł",  "ł",  "Ż",  "ą",
                                              "#", ";", "*", " ", " ", "\n", "''", "//", "z\u0307"};
    std::mt19937 random(1003);
    for (int i = 0; i < 600; ++i) {
        const char type = "01279"[i % 5];
        std::string text;
        for (std::size_t length = random() % 12; length > 0; --length) {
            text += characters[random() % characters.size()];
        }
        const std::string source =
            fmt::format("{} DS T{}'{}{}' T6'1 A 2\n' ;it's\n KONIEC\n", i % 2 == 0 ? "x" : "X",
                        type, type == '1' ? "x" : "", text);
        INFO(source);
        std::vector<Message> warnings;
        const Bytes tape = odra::punch_text(TextFile("p.asm", source), warnings);
        REQUIRE(words_of(asmc::assemble("p.asm.pt5", std::string(as_text(tape)))) ==
                words_of(asmc::assemble("p.asm", source)));
    }
}
