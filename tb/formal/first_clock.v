// High in the first clock alone: the one clock of reset that a proof allows.
`default_nettype none

module first_clock (
    input  wire clk_i,
    output wire rst_o
);

  reg over_q = 1'b0;

  always @(posedge clk_i) over_q <= 1'b1;

  assign rst_o = !over_q;

endmodule

`default_nettype wire
