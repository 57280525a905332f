// Receives 8N1. A byte without its stop bit is dropped.
`default_nettype none

module uart_rx #(
    parameter CLOCKS_PER_BIT = 12  // at least 4
) (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       line_i,
    output reg        valid_o,
    output wire [7:0] data_o
);

  localparam BITS  = $clog2(CLOCKS_PER_BIT);
  localparam WHOLE = CLOCKS_PER_BIT - 1;
  localparam HALF  = CLOCKS_PER_BIT / 2 - 1;

  reg [1:0]      line_q;
  reg            busy_q;
  reg [BITS-1:0] delay_q;
  reg [8:0]      shift_q;  // ones at first, so the start bit's arrival ends the byte

  wire level       = line_q[1];
  wire sample      = busy_q && delay_q == 0;
  wire at_stop     = !shift_q[0];
  wire false_start = level && &shift_q;

  assign data_o = shift_q[8:1];

  always @(posedge clk_i) begin
    line_q  <= {line_q[0], line_i};
    valid_o <= !rst_i && sample && at_stop && level;
    delay_q <= !busy_q ? HALF[BITS-1:0] : sample ? WHOLE[BITS-1:0] : delay_q - 1'b1;

    if (rst_i)        busy_q <= 1'b0;
    else if (!busy_q) busy_q <= !level;
    else if (sample)  busy_q <= !at_stop && !false_start;

    if (!busy_q)                 shift_q <= ~9'd0;
    else if (sample && !at_stop) shift_q <= {level, shift_q[8:1]};
  end

endmodule

`default_nettype wire
