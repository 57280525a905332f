#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"

using namespace oddcore::test;
using Catch::Contains;
using Files = std::set<std::string>;

namespace {

const char* const source = ".DATA\nn DW 3\n.CODE\n@top: NOP\n  DEC C ; comment\n";

} // namespace

TEST_CASE("kmas: the output lies beside the source, and gets .kmx if it has no extension") {
    const auto [arguments, output] = GENERATE(table<std::string, std::string>({
        {"", "my work/p.kmx"},
        {"q", "my work/q.kmx"},
        {"q.bin", "my work/q.bin"},
        {"-v build/q.kmx -i", "my work/build/q.kmx"},
        {"\"$PWD/q\"", "q.kmx"},
    }));
    const Sandbox box;
    box.write("my work/p.kas", source);
    std::filesystem::create_directory(box.path("my work/build"));
    CHECK(box.run("kmas.exe 'my work/p.kas' " + arguments).status == 0);
    CHECK(box.files() == Files{"my work/p.kas", output});
    CHECK(box.read(output) == "KMX" + from_hex("04 00 00 00 03 00 00 00 90 39 03 00"));
}

TEST_CASE("kmas: it is silent unless -i or -v asks") {
    const Sandbox box;
    box.write("p.kas", source);
    const Finished plain = box.run("kmas.exe p.kas");
    CHECK((plain.out + plain.err).empty());
    CHECK(box.run("kmas.exe p.kas -i").out == "L4: NOP at CS:0\nL5: DEC C at CS:1\n");
    CHECK(box.run("kmas.exe p.kas -v").out ==
          "n at DS:0\n@top at CS:0\np.kmx: 4 bytes of data, 4 bytes of code\n");
}

TEST_CASE("kmas: each failure has the specification's exit code, and writes nothing") {
    const auto [command, status, text] = GENERATE(table<std::string, int, std::string>({
        {"kmas.exe", 1, "usage: kmas"},
        {"kmas.exe -v", 1, "usage: kmas"},
        {"kmas.exe p.kas -x", 1, "unexpected argument '-x'"},
        {"kmas.exe p.kas a b", 1, "unexpected argument 'b'"},
        {"kmas.exe absent.kas", 1, "cannot read absent.kas"},
        {"kmas.exe p.txt", 1, "must end in .kas"},
        {"kmas.exe p.kas absent/p.kmx", 2, "cannot create absent/p.kmx"},
        {"kmas.exe p.kas p.kas", 2, "would overwrite the input"},
        {"kmas.exe p.kas ./", 2, "does not name a file"},
        {"kmas.exe syntax.kas", 3, "syntax.kas:2:1: error"},
        {"kmas.exe binary.kas", 3, "not a text file"},
        {"kmas.exe p.kas /dev/full", 4, "No space left"},
        {"kmas.exe unresolved.kas", 6, "undefined label '@nowhere'"},
        {"kmas.exe code.kas", 7, "code segment"},
        {"kmas.exe data.kas", 8, "data segment"},
    }));
    const Sandbox box;
    box.write("p.kas", source);
    box.write("p.txt", source);
    box.write("syntax.kas", ".CODE\nINC\nJMP @nowhere\n");
    box.write("binary.kas", from_hex("7F 45 4C 46 02 01 01 00 03"));
    box.write("unresolved.kas", ".CODE\nJMP @nowhere\n");
    box.write("data.kas", ".DATA\nx DB 262145 DUP(?)\n.CODE\n");
    box.run("{ echo .CODE; yes 'MOV A, 1' | head -n 43691; } > code.kas"); // 262146 bytes
    const Files before = box.files();
    const Finished run = box.run(command);
    CHECK(run.status == status);
    CHECK_THAT(run.err, Contains(text));
    CHECK(box.files() == before);
}

#ifndef __SANITIZE_ADDRESS__ // which cannot start under a memory limit
TEST_CASE("kmas: running out of memory is exit code 5") {
    const Finished run = Sandbox().run("truncate -s 200M p.kas; ulimit -v 100000; kmas.exe p.kas");
    CHECK(run.status == 5);
    CHECK_THAT(run.err, Contains("out of memory"));
}
#endif
