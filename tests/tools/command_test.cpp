// The oddcore command as a user meets it. K's Machine stands in for all the machines.

#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"

#include <nlohmann/json.hpp>

using namespace oddcore::test;
using Catch::Contains;
using Files = std::set<std::string>;

namespace {

/// Has p.kas, which prints twice the number that it reads, and loop.kas, which never ends.
struct Folder : Sandbox {
    Folder() {
        write("p.kas", ".DATA\nx DB 7\n.CODE\nINPD A\nADD A, A\nSTOR A, 1\nOUTD A\n");
        write("loop.kas", ".CODE\nOUTD A\n@again: INC A\nJMP @again\n");
    }
};

const std::vector<std::string> ways_to_run{"run", "run --engine rtl", "cosim"};

} // namespace

TEST_CASE(
    "command: a run puts the program's output alone on standard output, and the rest in files") {
    const std::string way = GENERATE(from_range(ways_to_run));
    const Folder box;
    const Finished run = box.run("echo -21 | oddcore " + way +
                                 " p.kas --json r.json --trace t.txt --dump data=d.bin");
    CHECK(run.status == 0);
    CHECK(run.out == "-42\n");
    CHECK_THAT(run.err, Catch::StartsWith(way == "cosim" ? "halt: model and RTL agreed on 5 steps"
                                                         : "halt: 5 steps on the"));
    nlohmann::json json = box.read_json("r.json");
    CHECK(json.erase("clocks") == (way == "run" ? 0 : 1));
    CHECK(json ==
          nlohmann::json{
              {"machine", "km"},
              {"engine", way == "run" ? "model" : "rtl"},
              {"steps", 5},
              {"stop", "halt"},
              {"state", nlohmann::json::parse(
                            R"({"a":-42,"b":0,"c":0,"d":0,"s":0,"sp":0,"ip":13,"flags":0})")}});
    CHECK(box.read("t.txt") == "00000 INPD A               in=2d ...\n"
                               "00000 INPD A               in=32 ...\n"
                               "00000 INPD A               in=31 ...\n"
                               "00000 INPD A               A=ffffffeb\n"
                               "00002 ADD A, A             A=ffffffd6\n"
                               "00005 STOR A, 1            data[00001]=ffffffd6\n"
                               "0000b OUTD A               out=2d ...\n"
                               "0000b OUTD A               out=34 ...\n"
                               "0000b OUTD A               out=32 ...\n"
                               "0000b OUTD A               out=0a ...\n"
                               "0000b OUTD A\n"
                               "0000d HALT\n");
    CHECK(box.read("d.bin").substr(0, 6) == from_hex("07 D6 FF FF FF 00"));
}

TEST_CASE("command: --set wins over --config, and --input over both") {
    const Folder box;
    box.write("c.yaml", "console:\n  input: '1'\n  outd_suffix: '!'\n");
    box.write("in.txt", "3");
    const std::string command = "echo 4 | oddcore cosim -q p.kas --config c.yaml ";
    CHECK(box.run(command).out == "2!");
    CHECK(box.run(command + "--set console.input=2 --set console.outd_suffix=?").out == "4?");
    CHECK(box.run(command + "--set console.input=2 --input in.txt").out == "6!");
    CHECK(box.run(command + "--input -").out == "8!");
    CHECK(box.run(command).err.empty());
    CHECK(
        box.run("oddcore config km --config c.yaml > all.yaml; oddcore run p.kas --config all.yaml")
            .out == "2!");
}

TEST_CASE("command: --machine overrides the extension, and the contents tell source from image") {
    const Folder box;
    const Finished run =
        box.run("oddcore asm p.kas -o image; mv p.kas source; mv loop.kas UPPER.KAS;"
                "for p in image source; do echo 2 | oddcore run --machine km $p; done;"
                "oddcore run UPPER.KAS --max-steps 3");
    CHECK(run.out == "4\n4\n0\n");
    CHECK_THAT(run.err, Contains("step-limit: 3 steps"));
}

TEST_CASE("command: a fault is exit status 3, with its address and source line") {
    const std::string way = GENERATE(from_range(ways_to_run));
    const Sandbox box;
    box.write("divide.kas", ".CODE\nOUTD A\n  DIV A, B\n");
    box.write("jump.kas", ".CODE\nNOP\nJMP -1\n");
    const Finished run = box.run("oddcore " + way + " divide.kas --json r.json");
    CHECK(run.status == 3);
    CHECK(run.out == "0\n");
    CHECK_THAT(run.err,
               Contains("divide.kas:3:3: error: fault at address 0x2, step 2: division by zero\n"
                        "    3 |   DIV A, B\n"));
    CHECK(box.read_json("r.json")["stop"] == "fault");
    CHECK(box.read_json("r.json")["fault"]["source"] == "divide.kas:3");
    CHECK_THAT(box.run("oddcore " + way + " jump.kas").err,
               Contains("jump.kas:3:1: error: fault at address 0xffffffff"));
}

TEST_CASE("command: Ctrl-C is exit status 130, and every file is still finished") {
    const std::string way = GENERATE("run", "run --engine rtl --wave w.fst", "cosim --wave w.fst");
    const Folder box;
    // The signal is sent once the program has printed, while it spins or waits for input.
    box.write("wait.kas", ".CODE\nOUTD A\nINPC A\n");
    const std::string program = GENERATE("loop.kas", "wait.kas");
    const Finished run =
        box.run("mkfifo in out; exec 3<>in; set -m; oddcore " + way + " " + program +
                " --json r.json --trace t.txt <in >out &"
                "exec 4<out; read -r line <&4; kill -INT $!; wait $!");
    CHECK(run.status == 130);
    const nlohmann::json json = box.read_json("r.json");
    CHECK(json["stop"] == "interrupt");
    CHECK(std::ranges::count(box.read("t.txt"), '\n') == json["steps"].get<int>() + 2);
    if (way != "run") {
        CHECK(box.run("fst2vcd w.fst >/dev/null").status == 0);
    }
}

TEST_CASE("command: a prompt appears before the program waits for its answer") {
    const std::string way = GENERATE(from_range(ways_to_run));
    const Sandbox box;
    box.write("echo.kas", ".CODE\n@ask: OUTD B\nINPD B\nINC B\nCMP B, 3\nJL @ask\n");
    // Each answer is the line just printed, so nothing moves unless that line is flushed.
    CHECK(box.run("mkfifo loop; timeout 60 oddcore " + way + " echo.kas <loop | tee seen >loop")
              .status == 0);
    CHECK(box.read("seen") == "0\n1\n2\n");
}

TEST_CASE("command: the waveform of a whole run is valid FST") {
    const Folder box;
    CHECK(box.run("oddcore run --engine rtl loop.kas --max-steps 9 --wave w.fst").status == 0);
    CHECK_THAT(box.run("fst2vcd w.fst").out,
               Contains("1ns") && Contains(" clk_i ") && Contains("\n#105\n"));
}

TEST_CASE("command: asm writes each format, with a file for each memory") {
    const Folder box;
    const std::string code = from_hex("F3 01 31 01 01 15 01 01 00 00 00 F0 01 00");
    CHECK(box.run("oddcore asm p.kas --listing p.lst --symbols p.sym && oddcore asm p.kas --format "
                  "bin &&"
                  "oddcore asm p.kas --format ihex -o all.ihx &&"
                  "oddcore asm -I . p.kas --format memh --memory data --pad --set memory.data=4")
              .status == 0);
    CHECK(box.files() == Files{"p.kas", "loop.kas", "p.kmx", "p.lst", "p.sym", "p.bin",
                               "p.data.bin", "all.ihx", "all.data.ihx", "p.memh"});
    CHECK(box.read("p.kmx") == "KMX" + from_hex("01 00 00 00 07") + code);
    CHECK(box.read("p.bin") == code);
    CHECK(box.read("p.data.bin") == "\x07");
    CHECK(box.read("all.data.ihx") == ":0100000007F8\n:00000001FF\n");
    CHECK(box.read("p.memh") == "07\n00\n00\n00\n");
    CHECK_THAT(box.read("p.lst"), Contains("code:000002     31 01 01 "));
    CHECK(box.run("oddcore asm p.kas --format bin --memory code -o /dev/stdout").out == code);
}

TEST_CASE("command: five separate errors are all reported, and the old outputs stay") {
    const Sandbox box;
    box.write("bad.kas", ".DATA\nx DB 300\n.CODE\nJMP @absent\nMVO A, 1\nPUSH 3\nMOV A, 'x\n");
    box.write("bad.kmx", "old");
    const Finished run = box.run("oddcore asm bad.kas --listing bad.lst");
    CHECK(run.status == 1);
    CHECK(box.run("oddcore asm bad.kas 2>&1 | grep -o '^bad.*error'").out ==
          "bad.kas:2:6: error\nbad.kas:4:5: error\nbad.kas:5:1: error\nbad.kas:6:1: error\n"
          "bad.kas:7:8: error\n");
    CHECK(box.files() == Files{"bad.kas", "bad.kmx"});
    CHECK(box.read("bad.kmx") == "old");
}

TEST_CASE("command: bad input is status 1 and wrong usage 2, and neither leaves a file") {
    const auto [command, status, text] = GENERATE(table<std::string, int, std::string>({
        {"oddcore run cut.kmx --json r.json", 1, "cut.kmx is truncated"},
        {"oddcore disasm foreign.kmx -o s.kas", 1, "foreign.kmx is not a KMX image"},
        {"oddcore cosim p.kas --config bad.yaml --json r.json", 1,
         "bad.yaml:2:3: error: unknown key"},
        {"oddcore run p.kas --set memory.data=huge", 1, "must be a whole number"},
        {"oddcore run p.kas --set memory.code=8", 1,
         "needs 14 bytes of code memory, but memory.code is 8"},
        {"oddcore run absent.kas", 1, "cannot read absent.kas: No such file"},
        {"oddcore run p.kas --input absent", 1, "cannot read absent"},
        {"oddcore run p.kas --trace t.txt --json absent/r.json", 1, "cannot create absent/r.json"},
        {"oddcore run p.kas --input bad.yaml --json bad.yaml", 1, "would overwrite the input"},
        {"oddcore run p.kas --json bad.yaml < bad.yaml", 1, "would overwrite the input"},
        {"oddcore asm p.kas --listing p.kas", 1, "would overwrite the input"},
        {"oddcore asm cut.kmx", 1, "is an image, and this command needs a source"},
        {"oddcore asm p.kas --symbols /dev/full", 1, "No space left"},
        {"oddcore run loop.kas --json r.json > /dev/full", 1, "cannot write standard output"},
        {"ulimit -f 8; oddcore run loop.kas --trace t.txt", 1,
         "cannot write t.txt: File too large"},
        {"ulimit -f 8; oddcore cosim loop.kas --max-steps 9999 --wave w.fst", 1,
         "cannot write the waveform"},
        {"ulimit -f 100; oddcore cosim loop.kas --max-steps 99999 --wave w.fst", 1,
         "cannot write the waveform"},
        {"oddcore", 2, "a command is needed"},
        {"oddcore cosin p.kas", 2, "unknown command 'cosin'"},
        {"oddcore run", 2, "PROGRAM is required"},
        {"oddcore run p.kas --fast", 2, "--fast"},
        {"oddcore run p.kas --max-steps -1", 2, "not a whole number"},
        {"oddcore run p.kas --engine fpga", 2, "--engine"},
        {"oddcore run p.kas --wave w.fst", 2, "needs --engine rtl"},
        {"oddcore cosim p.kas --wave w.vcd", 2, "FST, not VCD"},
        {"oddcore run p.kas --machine z80", 2, "unknown machine 'z80'"},
        {"oddcore run p.kas --encoding ebcdic", 2, "unknown encoding"},
        {"oddcore run p.kas --set memory.data", 2, "key=value"},
        {"oddcore run p.kas --dump rom=r.bin", 2, "unknown memory 'rom'"},
        {"oddcore run bad.yaml", 2, "give --machine"},
        {"oddcore asm p.kas --pad", 2, "need --format"},
    }));
    const Folder box;
    box.write("cut.kmx", "KMX" + from_hex("00 00 00 00 10 01 05 00"));
    box.write("foreign.kmx", "PK\3\4 an archive");
    box.write("bad.yaml", "memory:\n  stak: 64\n");
    const Files before = box.files();
    const Finished run = box.run(command);
    INFO(command);
    CHECK(run.status == status);
    CHECK_THAT(run.err, Contains(text));
    CHECK(box.files() == before);
}

TEST_CASE("command: an ambiguous encoding matters in a string, and not in a comment") {
    const Sandbox box;
    box.write("comment.kas", ".CODE ; \xB9\nOUTD\xA0"
                             "A");
    box.write("string.kas", ".DATA\nx DB \"\xB9\"\n.CODE\nOUTS A\n");
    CHECK(box.run("oddcore run comment.kas").out == "0\n");
    CHECK_THAT(box.run("oddcore run string.kas").err,
               Contains("string.kas:2:6: error") && Contains("--encoding"));
    CHECK(box.run("oddcore run string.kas --encoding iso-8859-2").out == "š");
    CHECK(box.run("oddcore run string.kas --encoding cp1250").out == "ą");
}

TEST_CASE("command: colour follows the terminal and NO_COLOR") {
    const Sandbox box;
    const std::string on_terminal = "TERM=xterm script -qec 'oddcore run absent.kas' /dev/null";
    CHECK_THAT(box.run("NO_COLOR= " + on_terminal).out, Contains("\x1B[1;31merror:"));
    CHECK_THAT(box.run("NO_COLOR=1 " + on_terminal).out, Catch::StartsWith("error:"));
    CHECK_THAT(box.run("oddcore run absent.kas").err, Catch::StartsWith("error:"));
}

TEST_CASE("command: help and version go to standard output") {
    const Sandbox box;
    CHECK_THAT(box.run("oddcore --help").out,
               Contains("cosim") && Contains("K's Machine (.kas .kmx)"));
    CHECK_THAT(box.run("oddcore cosim --help").out, Contains("--max-steps N"));
    CHECK_THAT(box.run("oddcore --version").out, Catch::Matches(R"(oddcore \d+\.\d+\.\d+\s)"));
}
