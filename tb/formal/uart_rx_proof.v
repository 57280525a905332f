// The receiver against a sender with a clock of its own. A frame starts in any clock. Each bit is
// a clock short, exact or a clock long, as long as the frame strays by less than half a bit.
//
// vary: CLOCKS_PER_BIT 12 4 5
// deep vary: CLOCKS_PER_BIT 16
// search: sim3 -F 1000 -W 4 -R 1
// prove: reach
// plant: bad_byte_o uart_rx.v s/CLOCKS_PER_BIT \/ 2 - 1/CLOCKS_PER_BIT \/ 2 - 3/
// plant: bad_loss_o uart_rx.v s/at_stop && level/at_stop \&\& level \&\& shift_q[8]/
`default_nettype none

module uart_rx_proof #(
    parameter CLOCKS_PER_BIT = 12
) (
    input  wire       clk_i,
    input  wire       send_i,
    input  wire [7:0] byte_i,
    input  wire       shorten_i,
    input  wire       lengthen_i,

    output wire       bad_byte_o,
    output wire       bad_loss_o,

    output wire       saw_byte_after_byte_o,
    output wire       saw_fastest_sender_o,
    output wire       saw_slowest_sender_o
);

  localparam BITS     = $clog2(CLOCKS_PER_BIT + 1);
  localparam STRAY    = (CLOCKS_PER_BIT - 1) / 2;
  localparam STOP_BIT = 9;

  wire rst;
  first_clock reset (.clk_i(clk_i), .rst_o(rst));

  reg            sending_q, owed_q, follows_q;
  reg [7:0]      byte_q, owed_byte_q;
  reg [3:0]      bit_q;
  reg [BITS-1:0] left_q;   // clocks of this bit after the present one
  reg [BITS-1:0] stray_q;  // of this bit's end, plus STRAY

  wire [9:0] frame = {1'b1, byte_q, 1'b0};
  wire       line  = rst || !sending_q || frame[bit_q];
  wire       valid;
  wire [7:0] data;

  uart_rx #(.CLOCKS_PER_BIT(CLOCKS_PER_BIT)) receiver (
      .clk_i(clk_i), .rst_i(rst), .line_i(line), .valid_o(valid), .data_o(data)
  );

  wire            bit_ends = left_q == 0;
  wire            free     = !sending_q || bit_q == STOP_BIT;
  wire [BITS-1:0] stray    = free ? STRAY : stray_q;
  wire            shorter  = shorten_i && stray != 0;
  wire            longer   = lengthen_i && !shorter && stray != 2 * STRAY;

  always @(posedge clk_i) begin
    if (rst) begin
      // Reset does not reach the synchronizer, which may power up holding a false start bit.
      left_q <= CLOCKS_PER_BIT / 2 - 1;
      {sending_q, follows_q, byte_q, owed_byte_q, bit_q, stray_q} <= 0;
    end else if (!bit_ends) begin
      left_q <= left_q - 1;
    end else if (free && !send_i) begin
      sending_q <= 1'b0;
    end else begin
      sending_q <= 1'b1;
      bit_q     <= free ? 0 : bit_q + 1;
      left_q    <= CLOCKS_PER_BIT - 1 - shorter + longer;
      stray_q   <= stray - shorter + longer;
      if (free) {byte_q, follows_q} <= {byte_i, sending_q};
    end

    // A byte is owed from the start of its stop bit.
    if (rst) owed_q <= 1'b0;
    else if (sending_q && bit_ends && bit_q == STOP_BIT - 1) {owed_q, owed_byte_q} <= {1'b1, byte_q};
    else if (valid) owed_q <= 1'b0;
  end

  // It is overdue once the sender could have sent two more bits.
  reg [BITS:0] age_q;
  always @(posedge clk_i) age_q <= rst || !owed_q ? 0 : age_q + 1;

  assign bad_byte_o = !rst && valid && !(owed_q && data == owed_byte_q);
  assign bad_loss_o = !rst && owed_q && age_q == 2 * CLOCKS_PER_BIT;

  assign saw_byte_after_byte_o = !rst && valid && follows_q && bit_q == STOP_BIT;
  assign saw_fastest_sender_o  = !rst && sending_q && bit_q == STOP_BIT && stray_q == 0;
  assign saw_slowest_sender_o  = !rst && sending_q && bit_q == STOP_BIT && stray_q == 2 * STRAY;

endmodule

`default_nettype wire
