// The core's 64 wires, and what the attoinstruction in hand will do to them.
`default_nettype none

module attowpu_wires (
    input  wire        clk_i,
    input  wire        rst_i,

    input  wire [7:0]  insn_i,
    input  wire        step_i,
    input  wire [31:0] drive_i,  // the AND of the units' outputs

    // The attocycle in hand
    output wire        halts_o,
    output wire        fires_o,
    output wire [7:0]  unit_o,
    output wire        quick_jumps_o,
    output wire [31:0] bus_o,    // the data bus before the command

    // What the last attocycle left. The wire that fires a command or a jump is
    // never part of the code or the target, so these two serve the next one.
    output wire [5:0]  code_o,
    output wire [14:0] quick_target_o,
    output reg  [31:0] data_o,
    output reg  [63:0] wires_o   // wire 0 in bit 63
);

  localparam [1:0] CLEAR = 2'd0, SET = 2'd1, INVERT = 2'd2, HALT = 2'd3;
  localparam EXECUTION_BIT = 48, JUMP_BIT = 0;

  // Decoded as 8 rows of 8 wires, so that each wire needs one four-input gate
  wire [1:0] operation = insn_i[7:6];
  wire [7:0] row       = 8'h80 >> insn_i[5:3];
  wire [7:0] column    = 8'h80 >> insn_i[2:0];
  wire [7:0] raises    = operation == SET || operation == INVERT ? row : 8'd0;
  wire [7:0] lowers    = operation == CLEAR || operation == INVERT ? row : 8'd0;

  function [63:0] spread(input [7:0] r);
    spread = {{8{r[7]}}, {8{r[6]}}, {8{r[5]}}, {8{r[4]}},
              {8{r[3]}}, {8{r[2]}}, {8{r[1]}}, {8{r[0]}}};
  endfunction

  wire [63:0] flips   = {8{column}} & (wires_o & spread(lowers) | ~wires_o & spread(raises));
  wire [63:0] wires_d = wires_o ^ flips;

  wire executes = wires_d[EXECUTION_BIT];

  assign halts_o        = operation == HALT;
  assign unit_o         = wires_d[63:56];
  assign fires_o        = executes && (!wires_o[EXECUTION_BIT] || |flips[63:56]);
  assign quick_jumps_o  = wires_d[JUMP_BIT] && !wires_o[JUMP_BIT];
  assign bus_o          = wires_d[47:16] & drive_i;
  assign code_o         = wires_o[54:49];
  assign quick_target_o = wires_o[15:1];

  always @(posedge clk_i) begin
    if (rst_i) begin
      wires_o <= 64'd0;
      data_o  <= 32'd0;
    end else if (step_i) begin
      wires_o <= wires_d;
      data_o  <= bus_o;
    end
  end

endmodule

`default_nettype wire
