// Bytes that the host writes, from offset FIRST of a page up, first byte lowest.
`default_nettype none

module host_bytes #(
    parameter               FIRST   = 0,  // FIRST + BYTES is at most 32
    parameter               BYTES   = 1,
    parameter [8*BYTES-1:0] INITIAL = 0
) (
    input  wire               clk_i,
    input  wire               rst_i,
    input  wire               write_i,
    input  wire [4:0]         offset_i,
    input  wire [7:0]         wdata_i,
    output reg  [8*BYTES-1:0] value_o
);

  integer i;

  always @(posedge clk_i) begin
    if (rst_i) value_o <= INITIAL;
    else
      for (i = 0; i < BYTES; i = i + 1)
        if (write_i && {27'd0, offset_i} == FIRST + i) value_o[8*i+:8] <= wdata_i;
  end

endmodule

`default_nettype wire
