#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"

#include <fmt/format.h>

using namespace oddcore::test;

namespace {

struct Saving {
    const char* name;
    const char* filter; ///< From clean UTF-8.
};

constexpr std::array encodings{
    Saving{"UTF-8", "cat"},
    Saving{"UTF-8 with a BOM", R"({ printf '\xef\xbb\xbf'; cat; })"},
    Saving{"UTF-16LE with a BOM", R"({ printf '\xff\xfe'; iconv -f UTF-8 -t UTF-16LE; })"},
    Saving{"UTF-16BE with a BOM", R"({ printf '\xfe\xff'; iconv -f UTF-8 -t UTF-16BE; })"},
    Saving{"UTF-16LE", "iconv -f UTF-8 -t UTF-16LE"},
    Saving{"UTF-16BE", "iconv -f UTF-8 -t UTF-16BE"},
    Saving{"Windows-1250", "iconv -f UTF-8 -t WINDOWS-1250"},
    Saving{"ISO 8859-2", "iconv -f UTF-8 -t ISO-8859-2"}};

// No string in the samples has a space.
constexpr std::array layouts{Saving{"LF", "cat"},
                             Saving{"CRLF", R"(sed 's/$/\r/')"},
                             Saving{"CR", R"(tr '\n' '\r')"},
                             Saving{"tabs", R"(sed -E 's/ +/\t/g')"},
                             Saving{"no-break spaces", R"(sed 's/ /\xc2\xa0/g')"},
                             Saving{"no final newline", "head -c -1"}};

/// `%` in the text stands for words that need more than ASCII, for use in a comment.
void check_forms(const std::string& file, std::string text, const std::string& command,
                 const std::string& expected,
                 const std::map<std::string, std::string>& others = {}) {
    const Sandbox box;
    box.write("clean", text.replace(text.find('%'), 1, "Příliš žluťoučký kůň, zażółć gęślą jaźń"));
    for (const auto& [name, contents] : others) {
        box.write(name, contents);
    }
    for (const Saving& encoding : encodings) {
        for (const Saving& layout : layouts) {
            const Finished finished = box.run(fmt::format("<clean {} | {} >{} && {}", layout.filter,
                                                          encoding.filter, file, command));
            INFO(encoding.name << ", " << layout.name << ": " << finished.err);
            CHECK(finished.status == 0);
            CHECK(finished.out == expected);
        }
    }
}

const std::string prints_42 =
    ".KMA ; %\n.DATA\nx DW 40\n.CODE\n  LOAD A, OFFSET x\n  ADD A, 2\n  OUTD A\n  HALT\n";

} // namespace

TEST_CASE("input forms: a .kas source, in oddcore and in kmas") {
    check_forms("p.kas", prints_42,
                "oddcore run p.kas && kmas.exe p.kas p.kmx >log && oddcore run p.kmx", "42\n42\n");
}

TEST_CASE("input forms: a .att source, and a file that it includes") {
    const std::string text = "// %\nshow { CTRL+7(2) ! }\nADDR [0BH, 8] CTRL [TX_WN, 7]\n"
                             "DATA+24 ['H', 8] show /* and\nthen */ DATA+24 ['i', 8] show\n0 |\n";
    check_forms("p.att", text, "oddcore run p.att && oddcore run outer.att", "Hi\nHi\n",
                {{"outer.att", "include(\"p.att\")\n"}});
}

TEST_CASE("input forms: a .casm source") {
    check_forms("p.casm",
                "// %\ndef LOAD A, #{0:8} as 10H {0}\nstart: LOAD A, #\"x\"\n  LOAD A, #start\n",
                "oddcore asm p.casm -o p.bin && od -An -tx1 p.bin", " 10 78 10 00\n");
}

TEST_CASE("input forms: a .asm source, with a Polish name") {
    // Both legacy encodings have Ę at one code.
    check_forms("p.asm",
                "START   A = [X] ;%\nPĘTLA   A = A + [X]\n        STOP ..PĘTLA\nX       DS 21\n"
                "        KONIEC START\n",
                "oddcore run p.asm --json p.json && jq .state.a p.json", "42\n");
}

TEST_CASE("input forms: a .let source") {
    check_forms("p.let", "; %\n  KAC\nnext: VA JA HAF M@next\n  Z\n", "oddcore run p.let", "CDE\n");
}

TEST_CASE("input forms: a configuration") {
    check_forms("c.yaml",
                "# %\nmachine: km\nconsole:\n  outd_suffix: \"!\"  # short\nmemory.data: 1K\n",
                "oddcore run p.kas --config c.yaml --dump data=d && wc -c <d", "42!1024\n",
                {{"p.kas", prints_42}});
}

TEST_CASE("input forms: a debugger's script") {
    check_forms("script", "# %\nset *x = 1 + 2\n\n  print *x * 2\n",
                "oddcore debug p.kas --batch -x script | tail -c 4", "= 6\n",
                {{"p.kas", prints_42}});
}
