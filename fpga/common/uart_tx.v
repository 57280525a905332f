// Sends 8N1. A byte is taken at an edge where valid_i and ready_o are high.
`default_nettype none

module uart_tx #(
    parameter CLOCKS_PER_BIT = 12
) (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       valid_i,
    input  wire [7:0] data_i,
    output wire       ready_o,
    output wire       line_o
);

  localparam BITS  = $clog2(CLOCKS_PER_BIT);
  localparam WHOLE = CLOCKS_PER_BIT - 1;

  reg            low_q = 1'b0;  // inverted, so that the line is idle from configuration on
  reg            busy_q;
  reg [BITS-1:0] delay_q;
  reg [8:0]      shift_q;       // the bits to come, down to the stop bit

  wire bit_over = delay_q == 0;

  assign ready_o = !busy_q;
  assign line_o  = !low_q;

  always @(posedge clk_i) begin
    delay_q <= !busy_q || bit_over ? WHOLE[BITS-1:0] : delay_q - 1'b1;

    if (!busy_q)       shift_q <= {1'b1, data_i};
    else if (bit_over) shift_q <= shift_q >> 1;

    if (rst_i)         {busy_q, low_q} <= 2'b00;
    else if (!busy_q)  {busy_q, low_q} <= {2{valid_i}};
    else if (bit_over) {busy_q, low_q} <= shift_q == 9'd0 ? 2'b00 : {1'b1, !shift_q[0]};
  end

endmodule

`default_nettype wire
