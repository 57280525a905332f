// What oddcore makes of a user's folders and file lists, before any tool sees them.

#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/toolchain/project/gather.hpp"

using namespace oddcore;
using namespace oddcore::test;
using Catch::Contains;

namespace {

using FileNames = std::vector<std::string>;

struct Project : Sandbox {
    explicit Project(const std::map<std::string, std::string>& files) {
        for (const auto& [name, text] : files) {
            std::filesystem::create_directories(path(name).parent_path());
            write(name, text);
        }
    }

    Design design(std::string_view where = "rtl") {
        RtlSources sources = RtlSources::at(path(where));
        sources.top = "top";
        return gather(sources, [&](const Message& said) { warnings += render(said, Colour::off); });
    }

    std::string warnings;
};

} // namespace

TEST_CASE(
    "project: files come after the packages and macros that they use, and unused ones stay out") {
    Project project({
        {"rtl/a_bench.v", "`define WIDE 0\nmodule bench; top dut(); initial #5 $finish; endmodule"},
        {"rtl/alu_pkg.sv", "package alu_pkg; import width_pkg::*; endpackage : alu_pkg"},
        {"rtl/core.sv",
         "module top; import alu_pkg::*; part #(`WIDE) p(); /* old o(); */ endmodule"},
        {"rtl/old.v", "(* keep *) module old; endmodule"},
        {"rtl/part.v", "`timescale 1ns/1ps\nmodule part; endmodule"},
        {"rtl/wide.svh", "`define WIDE 1"},
        {"rtl/width_pkg.sv", "package width_pkg; endpackage"},
    });
    CHECK(project.design().compiled_files() ==
          FileNames{"width_pkg.sv", "alu_pkg.sv", "wide.svh", "core.sv", "part.v"});
}

TEST_CASE("project: a file that only declares or binds is kept, unless another includes it") {
    Project project({
        {"rtl/top.v", "module top;\n`include \"body.v\"\nendmodule"},
        {"rtl/body.v", "wire x;"},
        {"rtl/types.sv", "typedef logic [3:0] nibble;"},
        {"rtl/watch.sv", "module watch; endmodule\nbind top watch w();"},
    });
    CHECK(project.design().compiled_files() == FileNames{"types.sv", "top.v", "watch.sv"});
}

TEST_CASE("project: links are followed, and a loop or a second name for a file does no harm") {
    Project project({{"rtl/top.v", "module top; part p(); endmodule"},
                     {"elsewhere/part.v", "module part; endmodule"}});
    project.run(
        "ln -s ../elsewhere rtl/lib; ln -s . rtl/loop; ln -s top.v rtl/twin.v; ln -s x rtl/dead.v");
    CHECK(project.design().compiled_files() == FileNames{"lib/part.v", "top.v"});
}

TEST_CASE("project: the header beside a file wins, and a doubtful one is reported") {
    Project project({{"rtl/a/consts.vh", "// a"},
                     {"rtl/b/consts.vh", "// b"},
                     {"rtl/b/part.v", "`include \"consts.vh\"\nmodule part; endmodule"},
                     {"rtl/top.v", "module top; part p(); endmodule"}});
    CHECK_THAT(project.design().adapted.at("b/part.v"), Contains("`include \"b/consts.vh\""));
    CHECK(project.warnings.empty());
    project.replace("rtl/top.v", "module", "`include \"consts.vh\"\nmodule");
    project.design();
    CHECK_THAT(project.warnings, Contains("top.v:1:11: warning: this may mean") &&
                                     Contains("a/consts.vh") && Contains("b/consts.vh"));
}

TEST_CASE("project: a file list is read as simulators read it") {
    Project project({
        {"sim/all.f",
         "// comment\r\n+incdir+../inc+../more +define+A=1+B\r\n# another\r\n"
         "-F parts/parts.f /* block */ -y ../lib +libext+.v\n\"../my top.v\"\n"
         "-DTEXT=\"a b\" -GSIZE=4K --cc --Mdir out -j 2 --unroll-count 99 +fast helper.c"},
        {"sim/parts/parts.f", "${ODDCORE_TEST_PART}.v"},
        {"sim/parts/part.v", "module part; endmodule"},
        {"sim/helper.c", ""},
        {"my top.v", "`include \"h.vh\"\nmodule top; part p(); gate g(); endmodule"},
        {"more/h.vh", ""},
        {"lib/gate.v", "module gate; endmodule"},
        {"lib/broken.v", "what is this"},
    });
    setenv("ODDCORE_TEST_PART", "part", 1);
    const Design design = project.design("sim/all.f");
    CHECK(design.compiled_files() ==
          FileNames{"oddcore_defines.v", "parts/part.v", "_/my top.v", "_/lib/gate.v"});
    CHECK(std::ranges::find(design.files, "oddcore_defines.v", &NamedText::name)->text ==
          "`define A 1\n`define B \n`define TEXT \"a b\"\n");
    CHECK(design.parameters == std::map<std::string, std::string>{{"SIZE", "4096"}});
    CHECK(design.verilator_options == FileNames{"+libext+.v", "--unroll-count", "99"});
    CHECK(design.plusargs == FileNames{"+fast"});
    CHECK(design.dpi_sources.size() == 1);
}

TEST_CASE("project: a bad file list is reported at its word") {
    const auto [list, text] = GENERATE(table<std::string, std::string>({
        {"top.v\n  absent.v", "a.f:2:3: error: cannot read "},
        {"-f a.f", "a.f:1:4: error: "},
        {"$ODDCORE_TEST_UNSET/top.v", "the environment has no variable 'ODDCORE_TEST_UNSET'"},
        {"top.v -y", "-y needs a value after it"},
        {"+define+9x", "'9x' cannot be the name of a macro"},
    }));
    CHECK_THROWS_WITH(Project({{"a.f", list}, {"top.v", ""}}).design("a.f"), Contains(text));
}

TEST_CASE("project: an asynchronous reset is held to its edge") {
    const auto [block, is_wrong] = GENERATE(table<std::string, bool>({
        {"posedge clk or negedge rst_n) if (!rst_n)", false},
        {"posedge clk, posedge rst) begin : named if (rst == 1'b1)", false},
        {"posedge clk or posedge rst) if (!enable)", false},
        {"posedge clk or posedge rst_n) if (~rst_n)", true},
        {"negedge rst or posedge clk) begin if (rst)", true},
        {"posedge clk or posedge rst) if (rst == 0)", true},
    }));
    Project project({{"rtl/top.v", "module top; always @(" + block + " q <= 0; endmodule"}});
    project.design();
    CHECK((project.warnings.find("the end of reset acts as a clock") != std::string::npos) ==
          is_wrong);
}

TEST_CASE("project: Verilog keeps its bytes, whatever the encoding of its comments") {
    using namespace std::string_literals;
    const std::string comment = GENERATE("\x83\x81\x83\x82\x83\x8A"s, "p\xF8\xED"s, "a\u2028b"s);
    Project project({{"rtl/top.v", "\uFEFF// " + comment + "\r\nmodule top; endmodule"}});
    CHECK(project.design().files.at(0).text == "// " + comment + "\nmodule top; endmodule\n");
}
