// Why the machine stops at the end of this instruction, or 0.
`default_nettype none

module odra_stop (
    input  wire       clk_i,
    input  wire       rst_i,

    input  wire       halt_i,
    input  wire       zero_divisor_i,
    input  wire       float_overflow_i,
    input  wire       nothing_to_read_i,

    output wire [2:0] reason_o
);

  reg [2:0] reason_q;

  always @(posedge clk_i) begin
    if (rst_i)                  reason_q <= 3'd0;
    else if (halt_i)            reason_q <= 3'd1;
    else if (zero_divisor_i)    reason_q <= 3'd2;
    else if (float_overflow_i)  reason_q <= 3'd3;
    else if (nothing_to_read_i) reason_q <= 3'd4;
  end

  assign reason_o = reason_q;

endmodule

`default_nettype wire
