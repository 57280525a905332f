#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/toolchain/outline.hpp"

#include <fmt/format.h>

using namespace oddcore;
using namespace oddcore::test;

TEST_CASE("top ports: each has the width of its type, however that is written") {
    const Sandbox box;
    box.write("top.sv", R"(package kinds;
  typedef enum logic [2:0] {RED, GREEN} colour_t;
  typedef struct packed { colour_t colour; logic [1:0][3:0] nibbles; logic valid; } pixel_t;
  typedef union packed { pixel_t pixel; logic [11:0] raw; } either_t;
endpackage
module inner (input [98:0] not_of_the_top); endmodule
module top #(parameter N = 5) (
  input one, input [7:4] high, input [0:N] rising, input [2:-1] fraction, inout [69:0] wide,
  output integer whole, output kinds::colour_t colour, output kinds::pixel_t pixel,
  output kinds::either_t [1:0] pair, input [3:0] unpacked [2], input real number);
  function automatic logic same(input logic argument); return argument; endfunction
  inner inner(.not_of_the_top({99{same(one)}}));
endmodule
)");
    std::string list;
    for (const TopPort& port :
         outline_of({"-Wno-fatal", "--top-module", "top", "top.sv"}, "top", box.path()).ports) {
        list += fmt::format("{} {} {}, ", port.direction, port.bits, port.name);
    }
    CHECK(list == "input 1 one, input 4 high, input 6 rising, input 4 fraction, inout 70 wide, "
                  "output 32 whole, output 3 colour, output 12 pixel, output 24 pair, "
                  "input 0 unpacked, input 0 number, ");
}

TEST_CASE("top ports: other inputs are tied low, whatever C++ thinks of their names") {
    const Sandbox box;
    box.write("p.let", "KAH VA JA VA Z");
    box.plant_bug("letters_core.v", "module letters_core (",
                  "module letters_core (input [31:0] switch, switch_2, interrupt, a__b, \\a.b ,");
    box.replace("rtl/letters_core.v", "endmodule",
                "always @(posedge clk_i) if (|{switch, switch_2, interrupt, a__b, \\a.b }) $stop;\n"
                "endmodule");
    const Finished run = box.run("oddcore cosim p.let --rtl rtl");
    INFO(run.err);
    CHECK(run.status == 0);
    CHECK(run.out == "HI\n");
}
