// What the four-state benches share: a clock, one clock of reset, noise for wait states, and the
// check for unknown values. The checked inputs are parities, which one X or Z makes unknown.
`default_nettype none

module bench_control #(
    parameter MAX_CLOCKS = 100000
) (
    output reg        clk_o = 1'b0,
    output reg        rst_o = 1'b1,
    output reg [31:0] noise_o = 32'd0,

    input  wire       step_i,
    output reg [31:0] steps_o = 32'd0,

    input  wire       controls_i,
    input  wire       data_i,
    input  wire       record_i
);

  integer seed   = 1;
  integer clocks = 0;

  always #1 clk_o = !clk_o;

  always @(posedge clk_o) begin
    rst_o   <= 1'b0;
    noise_o <= $random(seed);
    if (!rst_o) begin
      clocks  <= clocks + 1;
      steps_o <= steps_o + step_i;
      if (^controls_i === 1'bx) $fatal(1, "unknown value on a control output in clock %0d", clocks);
      if (^data_i === 1'bx)     $fatal(1, "unknown value on a data output in clock %0d", clocks);
      if (^record_i === 1'bx)   $fatal(1, "unknown value in a record in clock %0d", clocks);
      if (clocks == MAX_CLOCKS) $fatal(1, "no stop within %0d clocks", clocks);
    end
  end

endmodule

`default_nettype wire
