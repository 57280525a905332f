#include "helpers/catch.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/support/text_file.hpp"
#include "oddcore/support/words.hpp"

using namespace oddcore;
using namespace std::string_literals;
using Catch::Contains;

TEST_CASE("text: every supported encoding and line end reads the same") {
    const auto [bytes, encoding] = GENERATE(table<std::string, Encoding>({
        {"a\xC5\xA1\nb\n", Encoding::detect},
        {"\xEF\xBB\xBF"
         "a\xC5\xA1\r\nb\r\n",
         Encoding::detect},
        {"\xEF\xBB\xBF"
         "a\xC5\xA1\rb\r",
         Encoding::windows1250},
        {"a\xC5\xA1\nb\n\x1A", Encoding::utf8},
        {"\xFF\xFE"
         "a\0\x61\x01\r\0\n\0b\0\n\0"s,
         Encoding::detect},
        {"\xFE\xFF\0a\x01\x61\0\n\0b\0\n"s, Encoding::detect},
        {"a\0\x61\x01\n\0b\0\n\0"s, Encoding::detect},
        {"\0a\x01\x61\0\n\0b\0\n"s, Encoding::utf16},
        {"a\x9A\r\nb\r\n", Encoding::detect},
        {"a\xB9\nb\n", Encoding::iso8859_2},
    }));
    const TextFile file("f", bytes, encoding);
    CHECK(file.text() == "aš\nb\n");
    CHECK_FALSE(file.encoding_doubt(file.text()));
}

TEST_CASE("text: only characters that the legacy encodings disagree on are doubtful") {
    const TextFile file("f", "\xE8 \xB9"); // č in both; ą in one and š in the other
    CHECK(file.text() == "č ą");
    CHECK_FALSE(file.encoding_doubt("č "));
    CHECK_THAT(file.encoding_doubt(file.text()).value_or(""),
               Contains("'ą'") && Contains("--encoding"));
}

TEST_CASE("text: a stray byte in UTF-8 is doubtful, and the rest is not") {
    const TextFile file("f", "č á \xE9");
    CHECK(file.text() == "č á \uFFFD");
    CHECK_FALSE(file.encoding_doubt("č á "));
    CHECK(file.encoding_doubt(file.text()));

    const TextFile could_be_either("f", "\xD3\xA3 \xE9");
    CHECK(could_be_either.encoding_doubt("Ó"));
}

TEST_CASE("text: what is not text is refused, with the line if there is one") {
    CHECK_THROWS_WITH(TextFile("f", "KMX\0\xFF\xFF\xFF\xFF"s),
                      "f is not a text file: it holds zero bytes");
    CHECK_THROWS_WITH(TextFile("f", "a\r\nb\r\n\xE8", Encoding::utf8),
                      Contains("f:3: the text is not valid UTF-8"));
    CHECK_THROWS_WITH(TextFile("f", "\xFF\xFE"
                                    "a\0b"s),
                      Contains("not valid UTF-16LE"));
    CHECK_THROWS_WITH(TextFile("f", "a\x81"), Contains("--encoding"));
}

TEST_CASE("text: a message counts columns in characters, and its caret lines up") {
    const TextFile file("dir/f.kas", "first\n\tčas  x\x1B[2J\n");
    CHECK(render({Severity::error, "bad", file.excerpt(7, 4)}, Colour::off) ==
          "dir/f.kas:2:2: error: bad\n"
          "    2 |     čas  x\uFFFD[2J\n"
          "      |     ^~~\n");
    CHECK(render({Severity::warning, "hm"}, Colour::on) == "\x1B[1;35mwarning:\x1B[0m hm\n");
}

TEST_CASE("text: a huge line is clipped around the mark") {
    const Excerpt excerpt = TextFile("f", std::string(1000000, 'x')).excerpt(500000, 1);
    CHECK(excerpt.column == 500001);
    CHECK(excerpt.before == "..." + std::string(100, 'x'));
    CHECK(excerpt.after == std::string(100, 'x') + "...");
}

TEST_CASE("text: shell words are quoted only when they must be") {
    CHECK(shell_word("dir/a-1.kas") == "dir/a-1.kas");
    CHECK(shell_word("") == "''");
    CHECK(shell_word("it's $(x)") == R"('it'\''s $(x)')");
    CHECK(shell_word("a\n'") == R"($'a\012\047')");
}
