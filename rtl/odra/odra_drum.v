// The drum's position. The sector counter names each sector by the low seven
// bits of the addresses in it, so a search is a plain comparison.
`default_nettype none

module odra_drum (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire [6:0] interleave_i,
    input  wire       tick_i,

    input  wire [6:0] sought_i,
    output wire       arrives_o,  // It is under the heads in the next word time
    output wire [6:0] place_o     // What is under the heads now
);

  // The number whose product with an odd one is 1 modulo 128
  function [6:0] inverse(input [6:0] odd);
    integer   i;
    reg [6:0] product;
    begin
      inverse = 7'd1;
      product = odd;
      for (i = 1; i < 7; i = i + 1) begin
        inverse[i] = product[i];
        if (product[i]) product = product + (odd << i);
      end
    end
  endfunction

  // Address a lies in sector a * interleave, so from one sector to the next
  // the address grows by the inverse of the interleave.
  reg  [6:0] stride_q, place_q;
  wire [6:0] place_d = place_q + stride_q;

  always @(posedge clk_i) begin
    if (rst_i) begin
      stride_q <= inverse(interleave_i);
      place_q  <= 7'd0;
    end else if (tick_i) begin
      place_q <= place_d;
    end
  end

  assign arrives_o = place_d == sought_i;
  assign place_o   = place_q;

endmodule

`default_nettype wire
