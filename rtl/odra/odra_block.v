// BF and FB: which of the passing words belong to the block.
`default_nettype none

module odra_block (
    input  wire       clk_i,

    input  wire       prepare_i,
    input  wire       record_i,
    input  wire [6:0] first_i,
    input  wire [6:0] extent_i,  // The number of words, less 1
    input  wire [6:0] place_i,

    output wire       wanted_o,
    output wire       last_o
);

  reg  [6:0] moved_q;
  wire [6:0] offset = place_i - first_i;

  always @(posedge clk_i) begin
    if (prepare_i)     moved_q <= 7'd0;
    else if (record_i) moved_q <= moved_q + 7'd1;
  end

  assign wanted_o = offset <= extent_i;
  assign last_o   = moved_q == extent_i;

endmodule

`default_nettype wire
