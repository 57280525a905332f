// Cores that keep their own ports, which a project file binds.

#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

using namespace oddcore;
using namespace oddcore::test;
using Catch::Contains;

namespace {

/// Has a copy of plain_letters in core/. Its program has an instruction on each line.
struct BoundFolder : Sandbox {
    BoundFolder() {
        std::filesystem::copy(project_file("tests/tb/plain_letters"), path("core"));
        write("p.let", "KAH\nF\nRYA\nVA\nJB\nZ\n");
    }

    Finished cosim(const std::string& options = "") const {
        return run("oddcore cosim p.let --rtl core " + options);
    }
};

} // namespace

TEST_CASE("bound core: the verdict says what was compared, and what was not") {
    const BoundFolder box;
    const Finished effects = box.cosim("--level effects --json r.json");
    CHECK(effects.out == "H\n");
    CHECK_THAT(effects.err,
               Contains("halt: model and RTL agreed on 1 write, 1 character of output and the "
                        "stop, in 6 steps") &&
                   Contains("not checked: single steps; the registers a, b, c, d, ip, comparison; "
                            "the kind of a fault\n"));
    CHECK(box.read_json("r.json")["not_checked"][0] == "single steps");
    CHECK(box.read_json("r.json")["state"].empty());

    CHECK_THAT(box.cosim("--json r.json").err, Contains("agreed on 6 steps") &&
                                                   Contains("the retire fields opcode, first,") &&
                                                   Contains("; the registers ip;"));
    CHECK(box.read_json("r.json")["state"] ==
          nlohmann::json{{"a", "H"}, {"b", "A"}, {"c", "Z"}, {"d", "Z"}, {"comparison", "="}});

    CHECK_THAT(box.cosim("--level peek --max-steps 5").err,
               Contains("the last 1 step, of which the core shows nothing"));
    CHECK_THAT(box.cosim("--level peek --max-steps 2").err,
               Contains("nothing was checked") && !Contains("agreed"));
}

TEST_CASE("bound core: each level finds the bugs that it can see, at their source lines") {
    const auto [bug, level, line, text] =
        GENERATE(table<std::string, std::string, int, std::string>({
            {"write", "effects", 3, "the writes differ"},
            {"output", "effects", 4, "the outputs differ"},
            {"no-write", "effects", 3, "the model writes to memory, but the RTL has halted"},
            {"no-write", "retire", 3, "but the RTL has gone on without it"},
            {"extra-write", "effects", 3, "the writes differ"},
            {"frozen", "effects", 3, "so see that 'reset' has the right polarity"},
            {"mute", "retire", 1, "the RTL has halted"},
            {"no-halt", "retire", 6, "the model has stopped, and the RTL goes on"},
            {"early-halt", "effects", 4, "the RTL showed its stop before it did this step"},
            {"register", "effects", 0, "agreed"},
            {"register", "peek", 6, "the registers differ"},
            {"reset", "peek", 6, "reset leaves the register d alone"},
        }));
    const Finished run =
        BoundFolder().cosim(fmt::format("--plusarg bug={} --level {}", bug, level));
    CAPTURE(bug, level);
    CHECK(run.status == (line == 0 ? 0 : 4));
    CHECK_THAT(run.err,
               Contains(text) && Contains(line == 0 ? "" : fmt::format("p.let:{}:1: error", line)));
}

TEST_CASE("bound core: the command in a report runs into the same mismatch") {
    const BoundFolder box;
    box.cosim("--plusarg bug=write --level peek --json first.json");
    const nlohmann::json first = box.read_json("first.json")["mismatch"];
    CHECK(first["fields"][0]["model"] == "cells[0x19]=08");
    CHECK(first["fields"][0]["rtl"] == "cells[0x19]=09");
    box.run(first["reproduce"].get<std::string>() + " --json again.json");
    CHECK(box.read_json("again.json")["mismatch"] == first);
}

TEST_CASE("bound core: a fault is told from a halt, unless the core has no signal for it") {
    const BoundFolder box;
    box.write("p.let", "KAH VA Q");
    CHECK(box.cosim().status == 3);
    CHECK_THAT(box.cosim("--plusarg bug=fault").err,
               Contains("the model faults, and the RTL halts"));
    box.replace("core/oddcore.yaml", ", fault: trapped", "");
    const Finished unseen = box.cosim("--plusarg bug=fault");
    CHECK(unseen.status == 3);
    CHECK_THAT(unseen.err,
               Contains("agreed on 2 steps") && Contains("the fault that ends this run"));
}

TEST_CASE("bound core: a record may lag its effects by as many steps as the file says") {
    const BoundFolder box;
    box.replace("core/oddcore.yaml", "lag: 1", "lag: 0");
    box.replace("core/oddcore.yaml", "peek:", "peek:\n  after: stop");
    const Finished run = box.cosim();
    CHECK(run.status == 4);
    CHECK_THAT(run.err, Contains("mismatch at step 2") && Contains("'lag' under 'retire'"));
}

TEST_CASE("bound core: fuzz keeps to its fixed settings, and shrinks what it finds") {
    const BoundFolder box;
    for (const char* level : {"effects", "peek", "retire"}) {
        const Finished run =
            box.run(fmt::format("oddcore fuzz letters --rtl core --count 60 --level {}", level));
        CHECK(run.status == 0);
        CHECK_THAT(run.err, Contains("pinned: start\n") && Contains("not checked: "));
    }
    const Finished found = box.run(
        "oddcore fuzz letters --rtl core --level effects --plusarg bug=register --json r.json");
    CHECK(found.status == 4);
    const nlohmann::json failure = box.read_json("r.json")["failures"][0];
    CHECK(box.run(failure["reproduce"]).status == 4);

    const Finished refused = box.cosim("--set start=B");
    CHECK(refused.status == 1);
    CHECK_THAT(refused.err,
               Contains("start must be \"A\" for this core") && Contains("no strap 'start'"));
}

TEST_CASE("bound core: programs that show nothing check nothing, and fill no bin") {
    const BoundFolder box;
    const Finished run =
        box.run("oddcore fuzz letters --rtl core --level effects --only K,J,Z --no-faults "
                "--count 8 --json r.json --junit r.xml");
    CHECK_THAT(run.err, Contains("nothing was checked, since these programs do nothing") &&
                            !Contains("agreed"));
    CHECK_THAT(box.read("r.xml"), Contains("<skipped") && !Contains("assertions=\"0\"/>"));
    const nlohmann::json bins = box.read_json("r.json")["coverage"]["functional"];
    CHECK(std::count(bins.begin(), bins.end(), 0) == std::ssize(bins));
}

TEST_CASE("bound core: a result that depends on the power-up state is said to") {
    const BoundFolder box;
    box.write("p.let", "VD Z");
    CHECK_THAT(box.cosim("--plusarg bug=reset --level effects").err,
               Contains("a register that reset leaves alone"));
    box.write("p.let", "KDH VD Z");
    CHECK_THAT(box.cosim("--plusarg bug=output --level effects").err,
               Contains("differ") && !Contains("reset leaves"));
}

TEST_CASE("bound core: a step that prints for ever is a mismatch, and no hang") {
    const Finished run = BoundFolder().cosim("--plusarg bug=babble");
    CHECK(run.status == 4);
    CHECK_THAT(run.err, Contains("mismatch at step 4") && Contains("it keeps giving output"));
}

TEST_CASE("bound core: a register is compared after each step, and not only at the end") {
    const BoundFolder box;
    box.write("p.let", "KAH\nJB\nKBA\nZ\n");
    box.replace("core/oddcore.yaml", "has_finished # a clock late\n  ip: finished_ip\n  lag: 1",
                "runs");
    CHECK(box.cosim().status == 0);
    CHECK_THAT(box.cosim("--plusarg bug=register").err,
               Contains("p.let:2:1: error") && Contains("state.b"));
    box.replace("core/oddcore.yaml", "peek:", "peek:\n  after: stop");
    CHECK_THAT(box.cosim("--plusarg bug=register").err, Contains("any register before the stop"));
}

TEST_CASE("bound core: members of struct ports can be bound, and one that is left open is named") {
    const BoundFolder box;
    box.write("core/wrapped.sv", R"(package bus;
  typedef struct packed { logic [1:0][14:0] rows; logic [4:0] q; logic spare; } in_t;
  typedef struct packed { logic [4:0] ip, address, d; logic write_n; } out_t;
endpackage
module wrapped (input logic [4:3] control, input bus::in_t in, output bus::out_t out);
  swift cpu (.clk(control[3]), .rst_n(control[4]), .fetch_address(out.ip), .fetch_letters(in.rows[1]),
             .ram_address(out.address), .ram_write_n(out.write_n), .ram_d(out.d), .ram_q(in.q),
             .print(), .letter(), .halted(), .trapped());
endmodule)");
    box.write("core/oddcore.yaml", R"(clock: control[3]
reset: ~control[4]
memories:
  - {protocol: asynchronous, address: out.ip, read_data: "in.rows[1]", order: big}
  - {protocol: asynchronous, address: out.address, write: ~out.write_n, write_data: out.d, read_data: in.q}
console: {tx_valid: cpu.print, tx_data: wrapped.cpu.letter}
stop: {halt: cpu.halted}
tie:
  in.rows[0]: 0
)");
    const Finished run = box.cosim();
    INFO(run.err);
    CHECK(run.out == "H\n");
    CHECK_THAT(run.err,
               Contains("nothing drives in.spare, which") && Contains("agreed on 1 write"));
}

TEST_CASE("bound core: it runs alone, and under the debugger") {
    const BoundFolder box;
    const Finished alone =
        box.run("oddcore run p.let --rtl core --plusarg bug=output --level effects");
    CHECK(alone.out == "A\n");
    CHECK_THAT(alone.err, Contains("halt: ") && Contains("clocks on the RTL"));
    CHECK(box.run("oddcore run p.let --rtl core --trace t").status == 2);

    const Finished debugged = box.run("oddcore debug p.let --rtl core --plusarg bug=output --batch "
                                      "--ex 'step 3' --ex reverse-step --ex continue");
    CHECK_THAT(debugged.out + debugged.err,
               Contains("The RTL broke in step 4: the outputs differ"));
    CHECK(debugged.status == 4);
}

TEST_CASE("bound core: a bad project file is reported at its line, with the nearest name") {
    const auto [original, changed, text] = GENERATE(table<std::string, std::string, std::string>({
        {"clock:", "clok:", "1:1: error: unknown key 'clok'; the nearest valid key is 'clock'"},
        {"clock: clk", "clock: clck",
         "1:8: error: swift has no input 'clck'; the nearest is 'clk'"},
        {"clock: clk", "clock: halted", "1:8: error: oddcore drives this, but halted is an output"},
        {"clock: clk", "clock: rst_n", "'!rst_n' is driven twice"},
        {"clock: clk\n", "", "needs the key 'clock'"},
        {"clock: clk", "machine: km", "1:10: error: this project is for another machine"},
        {"clock: clk", "clock: clk\nfiles: [absent.v]", "2:9: error: cannot read core/absent.v"},
        {"clock: clk", "clock: clk\nsettings: {strat: B}", "the nearest valid key is 'start'"},
        {"fetch_address", "fetch_adress",
         "5:14: error: swift has no signal 'fetch_adress'; the nearest name is 'fetch_address'"},
        {"fetch_address", "ip); assign x = (1", "')' has no place in this expression"},
        {"fetch_address", "ip // c", "has no place in this expression"},
        {"fetch_address", "a ? b : c", "an expression needs quotes"},
        {"fetch_address", "r.ip", "oddcore.yaml:5:14: error: "},
        {"fetch_letters", "fetch_letters[2:0]",
         "this has 3 bits, but must hold 1 to 64 cells of 5"},
        {"fetch_letters", "fetch_letters[15:1]", "fetch_letters has no part '[15:1]'"},
        {"protocol: asynchronous", "protocol: async", "4:15: error: 'protocol' must be one of"},
        {"protocol: asynchronous", "protocol: handshake", "needs 'ready' for a handshake"},
        {"    write: ~ram_write_n\n", "", "needs 'write_data' together with 'write' or 'mask'"},
        {", tx_data: letter", "", "'tx_valid' needs 'tx_data' beside it"},
        {"lag: 1", "lag: many", "'lag' must be a whole number from 0 to 1000"},
        {"halt: halted, ", "", "which needs 'halt' under 'stop'"},
    }));
    const BoundFolder box;
    box.replace("core/oddcore.yaml", original, changed);
    const Finished run = box.cosim();
    CHECK(run.status == 1);
    CHECK_THAT(run.err, Contains(text) && !Contains("oddcore_glue"));
}

TEST_CASE("bound core: an empty core builds, and fails at the first effect", "[slow][smoke]") {
    const auto [machine, program] = GENERATE(table<std::string, std::string>({
        {"letters", "letters/caesar.let"},
        {"km", "km/mersenne.kas"},
        {"odra", "odra/primes.asm"},
    }));
    const Finished run =
        Sandbox().run(fmt::format("oddcore rtl new {} mine && oddcore cosim {} --rtl mine", machine,
                                  shell_word(project_file("firmware/" + program).native())));
    CHECK(run.status == 4);
    CHECK_THAT(run.err, Contains("but the RTL has halted\n") && !Contains("warning"));
}

TEST_CASE("bound core: each of oddcore's cores passes through the draft of its project file",
          "[slow]") {
    const auto [machine, addition] = GENERATE(table<std::string, std::string>({
        {"km", ""},
        {"letters", ""},
        {"odra", "s/^  halt: stopped_o/&\\n  fault: retire_valid_o \\&\\& retire_stop_o > 1/"},
        {"attowpu", "s/^retire:/&\\n  read: after-edge/"},
    }));
    const Sandbox box;
    REQUIRE(box.run(fmt::format("oddcore rtl export {0} rtl && oddcore rtl init {0} rtl && sed -i "
                                "'{1}' rtl/oddcore.yaml",
                                machine, addition))
                .status == 0);
    for (const char* level : {"effects", "retire"}) {
        const Finished run =
            box.run(fmt::format("oddcore fuzz {} --rtl rtl --count 16 --level {}", machine, level));
        INFO(run.err);
        CHECK(run.status == 0);
        CHECK_THAT(run.err, !Contains("the retire fields") && !Contains("the output") &&
                                !Contains("faults"));
    }
}

TEST_CASE("bound core: the ODRA's devices and time, and the attoWPU's cells, are held to the model",
          "[slow]") {
    const auto [machine, original, changed,
                text] = GENERATE(table<std::string, std::string, std::string, std::string>({
        {"odra", "io_wdata: io_wdata_o", "io_wdata: io_wdata_o ^ 1", "the outputs differ"},
        {"odra", "tick_ready: tick_ready_o", "tick_ready: 1", "state.word_times"},
        {"attowpu", "# peek:", "peek:\n  text: index", "text[0x"},
        {"attowpu", "write_data: mem_wdata_o", "write_data: mem_wdata_o + 1", "the writes differ"},
    }));
    const Sandbox box;
    box.run(fmt::format("oddcore rtl export {0} rtl && oddcore rtl init {0} rtl", machine));
    box.replace("rtl/oddcore.yaml", original, changed);
    const Finished run = box.run(fmt::format(
        "oddcore fuzz {} --rtl rtl --level peek --count 16 --shrink-seconds 1", machine));
    CHECK(run.status == 4);
    CHECK_THAT(run.err, Contains(text));
}
