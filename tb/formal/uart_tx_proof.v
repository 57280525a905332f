// The transmitter's line and its ready signal, in every clock.
//
// vary: CLOCKS_PER_BIT 12 4 5
// deep vary: CLOCKS_PER_BIT 16 104
// search: sim3 -F 2500 -W 1 -R 1
// prove: reach
// plant: bad_line_o uart_tx.v s/{1'b1, data_i}/{1'b1, data_i[6:0], data_i[7]}/
// plant: bad_ready_o uart_tx.v s/shift_q == 9'd0/shift_q == 9'd1/
`default_nettype none

module uart_tx_proof #(
    parameter CLOCKS_PER_BIT = 12
) (
    input  wire       clk_i,
    input  wire       valid_i,
    input  wire [7:0] data_i,

    output wire       bad_line_o,
    output wire       bad_ready_o,

    output wire       saw_idle_o,
    output wire       saw_frame_after_frame_o
);

  localparam STOP_BIT = 9;

  wire rst, ready, line;
  first_clock reset (.clk_i(clk_i), .rst_o(rst));

  uart_tx #(.CLOCKS_PER_BIT(CLOCKS_PER_BIT)) transmitter (
      .clk_i(clk_i), .rst_i(rst), .valid_i(valid_i), .data_i(data_i), .ready_o(ready), .line_o(line)
  );

  reg                              sending_q;
  reg [7:0]                        byte_q;
  reg [3:0]                        bit_q;
  reg [$clog2(CLOCKS_PER_BIT)-1:0] left_q;  // clocks of this bit after the present one

  always @(posedge clk_i) begin
    if (rst) begin
      {sending_q, bit_q} <= 0;
    end else if (!sending_q) begin
      {sending_q, byte_q, bit_q} <= {valid_i, data_i, 4'd0};
    end else if (left_q == 0) begin
      if (bit_q == STOP_BIT) sending_q <= 1'b0;
      else                   bit_q <= bit_q + 1;
    end
    left_q <= sending_q && left_q != 0 ? left_q - 1 : CLOCKS_PER_BIT - 1;
  end

  wire [9:0] frame = {1'b1, byte_q, 1'b0};

  assign bad_line_o  = !rst && line != (sending_q ? frame[bit_q] : 1'b1);
  assign bad_ready_o = !rst && ready == sending_q;

  assign saw_idle_o              = !rst && ready && bit_q == STOP_BIT && !valid_i;
  assign saw_frame_after_frame_o = !rst && ready && bit_q == STOP_BIT && valid_i;

endmodule

`default_nettype wire
