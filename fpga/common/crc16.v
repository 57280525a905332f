// CRC-16 with the polynomial 1021 and the start value FFFF, a byte at a time.
// Feeding it its own high byte shifts the low one up.
`default_nettype none

module crc16 (
    input  wire        clk_i,
    input  wire        start_i,
    input  wire        valid_i,
    input  wire [7:0]  data_i,
    output reg  [15:0] crc_o
);

  wire [7:0] top      = crc_o[15:8] ^ data_i;
  wire [7:0] quotient = top ^ (top >> 4);

  always @(posedge clk_i) begin
    if (start_i) crc_o <= 16'hFFFF;
    else if (valid_i)
      crc_o <= {crc_o[7:0], quotient} ^ {quotient[3:0], 12'd0} ^ {3'd0, quotient, 5'd0};
  end

endmodule

`default_nettype wire
