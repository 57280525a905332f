// A value that the solver chooses during reset, and that then stays.
`default_nettype none

module any_constant #(
    parameter WIDTH = 1
) (
    input  wire             clk_i,
    input  wire             rst_i,
    input  wire [WIDTH-1:0] choice_i,
    output wire [WIDTH-1:0] value_o
);

  reg [WIDTH-1:0] value_q;

  always @(posedge clk_i) value_q <= value_o;

  assign value_o = rst_i ? choice_i : value_q;

endmodule

`default_nettype wire
