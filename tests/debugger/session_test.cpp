#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/support/read_file.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <sstream>

using namespace oddcore;
using namespace oddcore::test;
using Catch::Contains;

namespace {

class DebugBox : public Sandbox {
public:
    DebugBox() {
        std::filesystem::copy(project_file("tests/debugger/sessions"), path());
        write("read.kas", ".KMA\n.CODE\nINPD A\nINC A\nOUTD A\nHALT\n");
        write("endless.kas", ".KMA\n.CODE\nOUTD A\n@loop: INC A\nJMP @loop\n");
    }

    /// Commands are parted by semicolons.
    Finished debug(const std::string& arguments, std::string commands) const {
        std::ranges::replace(commands, ';', '\n');
        write("script", commands);
        return run(fmt::format("oddcore debug {} --batch -x script", arguments));
    }
};

/// A session is the commands, each after the prompt, and all that they should show.
void check_session(const std::string& program) {
    constexpr std::string_view prompt = "(oddcore) ";
    const DebugBox box;
    std::istringstream session(box.read(program + ".session"));
    std::string script;
    std::string expected;
    for (std::string line; std::getline(session, line);) {
        expected += line.starts_with("# ") ? "" : line + "\n";
        if (line.starts_with(prompt)) {
            script += fmt::format("echo {}\n{}\n", line, line.substr(prompt.size()));
        }
    }
    box.write("script", script);
    for (const char* engine : {"model", "rtl"}) {
        INFO(engine);
        const Finished finished =
            box.run(fmt::format("oddcore debug {} --engine {} --batch -x script", program, engine));
        CHECK(finished.out == expected);
        CHECK(finished.err.empty());
        CHECK(finished.status == 0);
    }
}

/// Types each text at a terminal, once the text before it has been shown. Returns all that was.
std::string type_at_terminal(const Sandbox& box, const std::string& arguments,
                             const std::vector<std::pair<std::string, std::string>>& dialogue) {
    std::string typist;
    for (const auto& [awaited, typed] : dialogue) {
        typist += fmt::format("await {}; printf %s {}\n", shell_word(awaited), shell_word(typed));
    }
    // Each search starts where the last one found its text.
    box.run(fmt::format(R"sh(
        : >screen; seen=0
        await() {{
            for _ in $(seq 1200); do
                rest=$(tail -c +$((seen + 1)) screen; echo .); before=${{rest%%"$1"*}}
                [[ $before != "$rest" ]] && seen=$((seen + ${{#before}} + ${{#1}})) && return
                sleep 0.05
            done
            exit 1
        }}
        export LC_ALL=C TERM=xterm XDG_STATE_HOME=$PWD/state
        {{ {} }} | timeout 120 script -qefc 'exec oddcore debug {}' /dev/null >screen)sh",
                        typist, arguments));
    return box.read("screen");
}

} // namespace

// clang-format off
TEST_CASE("debug: a session on km") { check_session("sum.kas"); }
TEST_CASE("debug: a session on attowpu") { check_session("hi.att"); }
TEST_CASE("debug: a session on odra") { check_session("table.asm"); }
TEST_CASE("debug: a session on letters") { check_session("count.let"); }
// clang-format on

TEST_CASE("debug: expressions follow C") {
    const std::vector<std::pair<std::string, std::int64_t>> cases{
        {"1 + 2 * 3", 7}, {"(1 + 2) * 3", 9},     {"10 - 3 - 2", 5},     {"-7 / 2", -3},
        {"-7 % 2", -1},   {"1 << 4 + 1", 32},     {"6 & 3 | 8 ^ 1", 11}, {"1 < 2 == 1", 1},
        {"!0 + ~0", 0},   {"0 && 1 / 0", 0},      {"2 || 1 / 0", 1},     {"0x10 + 0c10 + 0b10", 26},
        {"'A'", 65},      {"@add - again", 0x15}, {"$pc + $step", 7},    {"code[1] + $C", 3 + 3},
        {"*total", 0},    {"-8 >> 1", -4},        {"-8 >> 64", -1},      {"8 >> 64", 0}};
    std::string commands = "stepi";
    std::string expected;
    for (const auto& [text, value] : cases) {
        commands += ";print/d " + text;
        expected += fmt::format("{} = {}\n", text, value);
    }
    CHECK_THAT(DebugBox().debug("sum.kas", commands).out, Catch::EndsWith(expected));
}

TEST_CASE("debug: a wrong command is named with its line, and ends a script") {
    const DebugBox box;
    const std::vector<std::pair<std::string, std::string>> cases{
        {"contnue", "there is no command 'contnue'; did you mean 'continue'?"},
        {"re", "'re' could be: reverse-continue"},
        {"break @agian", "there is no label '@agian'; did you mean '@again'?"},
        {"break total", "is in the memory data, not among the instructions"},
        {"break 99", "there is no instruction at or after sum.kas:99"},
        {"break other.kas:3", "other.kas"},
        {"print a", "the register is $a"},
        {"print 1 / 0", "division by zero"},
        {"print (1", "expected ')' at the end"},
        {"print " + std::string(2000, '('), "at most 1000 characters"},
        {"x data[0x7fffffff]", "is outside that memory"},
        {"x rom[0]", "this machine has: code, data, stack"},
        {"set $a = 1 << 40", "a"},
        {"set 3 = 4", "register"},
        {"delete 7", "there is no breakpoint 7"},
        {"stepi -1", "a count cannot be -1"},
        {"step-command", "km has no commands to step by"},
        {"source script", "scripts run scripts more than 16 deep"},
        {"dump data sum.kas", "sum.kas"}};
    for (const auto& [command, cause] : cases) {
        INFO(command.substr(0, 40));
        const Finished finished = box.debug("sum.kas", "# a comment;" + command + ";echo went on");
        CHECK(finished.status == 1);
        CHECK_THAT(finished.err, Contains("script:2:1: error: ") && Contains(cause));
        CHECK_THAT(finished.out, !Contains("went on"));
    }
    CHECK(box.read("sum.kas") == read_file(project_file("tests/debugger/sessions/sum.kas")));
}

TEST_CASE("debug: registers are set on the model, and the RTL says that it cannot") {
    const DebugBox box;
    CHECK_THAT(box.debug("sum.kas", "stepi;set $c = 100;continue").out, Contains("\n5050\n"));
    const Finished rtl = box.debug("sum.kas --engine rtl", "set $c = 100");
    CHECK(rtl.status == 1);
    CHECK_THAT(rtl.err, Contains("cannot set 'c'"));
}

TEST_CASE("debug: the ODRA's operator sets the keys and presses Start") {
    CHECK_THAT(DebugBox().debug("table.asm", "run;control keys 0c1234;press-start;print/o $a").out,
               Catch::EndsWith("$a = 0c1234\n"));
}

TEST_CASE("debug: the ODRA's calls are followed, through a recursion") {
    const std::string program = shell_word(project_file("firmware/odra/factorial.asm").native());
    // FACT starts on line 22. Line 12 calls it with 5, and line 30 calls it from itself.
    const std::string shown =
        DebugBox()
            .debug(program, "input 5;break FACT if $a == 3;continue;where;finish;print/d $a;"
                            "finish;finish;print/d $a;next")
            .out;
    CHECK_THAT(shown, Catch::Matches(
                          R"([^]*#0 .*:22\n#1 .*:30\n#2 .*:30\n#3 .*:12\n)"
                          R"(factorial.asm:31: [^]*\$a = 6\n[^]*)"
                          R"(factorial.asm:13: .*\n.*\n\$a = 120\n120\nfactorial.asm:14: [^]*)"));
}

TEST_CASE("debug: a program waits for input, and keeps it when it goes back") {
    const DebugBox box;
    const Finished finished = box.debug("read.kas", "continue;input 41;continue;goto 0;continue");
    CHECK_THAT(finished.out, Catch::Matches(R"([^]*waits for input[^]*\n42\n[^]*\n42\n[^]*)"));
    CHECK_THAT(box.run("echo 7 >in; echo run | oddcore debug read.kas --input in").out,
               Catch::StartsWith("8\nThe machine has halted."));
}

TEST_CASE("debug: it writes the files of the run up to where it was left") {
    const DebugBox box;
    const std::string files = " --json {0}.json --trace {0}.trace --dump data={0}.data";
    box.run(fmt::format(fmt::runtime("oddcore run sum.kas --max-steps 11" + files), "run"));
    const Finished finished = box.debug(
        fmt::format(fmt::runtime("sum.kas --max-steps 20" + files), "debug"), "continue;goto 11");
    CHECK_THAT(finished.out, Contains("step limit") && Contains("(step 20)"));
    CHECK(finished.status == 0);
    CHECK(box.read("debug.trace") == box.read("run.trace"));
    CHECK(box.read("debug.data").starts_with(from_hex("05 00 00 00")));
    CHECK(box.read_json("debug.json")["state"] == box.read_json("run.json")["state"]);
    CHECK(box.read_json("debug.json")["stop"] == "interrupt");

    box.write("fault.kas", ".KMA\n.CODE\nDIV A, B\n");
    CHECK(box.debug("fault.kas", "run").status == 3);
    CHECK(box.debug("fault.kas", "run;reverse-stepi").status == 0);
}

TEST_CASE("debug: an image has addresses, and no lines") {
    const DebugBox box;
    box.run("oddcore asm sum.kas");
    CHECK_THAT(box.debug("sum.kmx", "break *0x1b;run").out,
               Catch::EndsWith("=> 0x1b:  ADD A, C   (step 2)\n"));
    CHECK_THAT(box.debug("sum.kmx", "break 12").err, Contains("the address is *12"));
}

TEST_CASE("debug: a terminal has completion, repetition, history and Ctrl-C") {
    const DebugBox box;
    const std::string prompt = "(oddcore) ";
    const std::string first = type_at_terminal(box, "endless.kas",
                                               {{prompt, "nonsense\n"},
                                                {"no command", ""},
                                                {prompt, "tbr\t@lo\t\n"},
                                                {"Breakpoint 1 at", ""},
                                                {prompt, "stepi\n"},
                                                {"(step 1)", ""},
                                                {prompt, "\n"},
                                                {"(step 2)", ""},
                                                {prompt, "run\n"},
                                                {"run\r\n0", "\x03"},
                                                {"Interrupted.", ""},
                                                {prompt, "print 6 * 7\n"},
                                                {"= 42", ""},
                                                {prompt, "\x04"}});
    CHECK_THAT(first, Contains("Breakpoint 1 at 0x2 <@loop>") && Contains("= 42"));
    CHECK_THAT(type_at_terminal(box, "read.kas",
                                {{prompt, "\x1b[A\n"},
                                 {"= 42", ""},
                                 {prompt, "continue\n"},
                                 {"input", "99\n"},
                                 {"halted", ""},
                                 {prompt, "quit\n"}}),
               Contains("6 * 7 = 42") && Contains("100\r\nThe machine has halted."));
}

TEST_CASE("debug: reload keeps the breakpoints") {
    const DebugBox box;
    const Finished finished = box.run(R"sh(
        mkfifo commands; oddcore debug sum.kas <commands >shown & exec 3>commands
        printf 'break @add\necho ready\n' >&3
        until grep -q ready shown; do sleep 0.05; done
        sed -i 's/MOV C, 3/NOP\nMOV C, 4/' sum.kas
        printf 'reload\ncontinue\ndelete\ncontinue\n' >&3; exec 3>&-; wait; cat shown)sh");
    CHECK_THAT(finished.out, Contains("=> 0x1c <@add>:  ADD A, C   (step 3)\n10\n"));
}
