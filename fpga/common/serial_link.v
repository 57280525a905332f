// The UART with byte stuffing. It carries bytes and the flags between frames.
`default_nettype none

module serial_link #(
    parameter CLOCKS_PER_BIT = 12
) (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       uart_rx_i,
    output wire       uart_tx_o,

    output reg        rx_flag_o,
    output reg        rx_valid_o,
    output reg  [7:0] rx_data_o,

    // Held until tx_done_o, which never comes in two clocks running
    input  wire       tx_flag_i,
    input  wire       tx_valid_i,
    input  wire [7:0] tx_data_i,
    output reg        tx_done_o
);

  localparam [7:0] FLAG = 8'h7E, ESCAPE = 8'h7D;

  reg        rx_escaped_q, tx_escaped_q;
  wire       received, tx_ready;
  wire [7:0] rx_byte;

  wire       sends   = tx_flag_i || tx_valid_i;
  wire       escapes = tx_valid_i && !tx_escaped_q && (tx_data_i == FLAG || tx_data_i == ESCAPE);
  wire [7:0] tx_byte = tx_flag_i ? FLAG : escapes ? ESCAPE : tx_data_i ^ {2'd0, tx_escaped_q, 5'd0};

  always @(posedge clk_i) begin
    rx_flag_o  <= received && rx_byte == FLAG;
    rx_valid_o <= received && rx_byte != FLAG && rx_byte != ESCAPE;
    rx_data_o  <= rx_byte ^ {2'd0, rx_escaped_q, 5'd0};
    tx_done_o  <= sends && tx_ready && !escapes;

    if (rst_i) begin
      {rx_escaped_q, tx_escaped_q} <= 2'b00;
    end else begin
      if (received) rx_escaped_q <= rx_byte == ESCAPE;
      if (tx_ready) tx_escaped_q <= escapes;
    end
  end

  uart_rx #(.CLOCKS_PER_BIT(CLOCKS_PER_BIT)) receiver (
      .clk_i(clk_i), .rst_i(rst_i), .line_i(uart_rx_i), .valid_o(received), .data_o(rx_byte)
  );

  uart_tx #(.CLOCKS_PER_BIT(CLOCKS_PER_BIT)) transmitter (
      .clk_i(clk_i), .rst_i(rst_i),
      .valid_i(sends), .data_i(tx_byte), .ready_o(tx_ready), .line_o(uart_tx_o)
  );

endmodule

`default_nettype wire
