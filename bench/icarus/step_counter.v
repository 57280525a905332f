// A clock, one clock of reset, and the end of the run: after +steps=N steps, or at a stop.
`default_nettype none

module step_counter #(
    parameter LATE = 0  // 1 for a core whose record appears after its step's last edge
) (
    output reg  clk_o = 1'b0,
    output reg  rst_o = 1'b1,
    input  wire step_i,
    input  wire stopped_i
);

  localparam STANDARD_ERROR = 32'h8000_0002;

  reg [63:0] limit, steps = 0, clocks = 0;

  initial if (!$value$plusargs("steps=%d", limit)) $fatal(1, "+steps=N is missing");

  always #1 clk_o = !clk_o;

  always @(posedge clk_o) begin
    rst_o <= 1'b0;
    if (!rst_o && step_i) steps = steps + 1;
    if (steps == limit || (!rst_o && stopped_i)) begin
      $fdisplay(STANDARD_ERROR, "%0d steps, %0d clocks", steps,
                clocks + (LATE == 0 && !stopped_i));
      $finish(0);
    end
    clocks = clocks + 1;
  end

endmodule

`default_nettype wire
