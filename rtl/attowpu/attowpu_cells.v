// A unit's own memory. Whenever it is not written or peeked at, it reads the
// cell that the unit will address after this edge, so moving costs no clock.
`default_nettype none

module attowpu_cells #(
    parameter WIDTH = 32,
    parameter DEPTH = 256
) (
    input  wire                     clk_i,
    input  wire                     rst_i,

    input  wire                     write_i,
    input  wire [$clog2(DEPTH)-1:0] write_addr_i,
    input  wire [WIDTH-1:0]         write_value_i,
    input  wire                     peek_i,
    input  wire [$clog2(DEPTH)-1:0] peek_addr_i,
    input  wire [$clog2(DEPTH)-1:0] next_addr_i,

    output wire [WIDTH-1:0]         cell_o,
    output reg                      stale_o  // cell_o is not the addressed cell
);

  sync_ram #(.WIDTH(WIDTH), .DEPTH(DEPTH)) ram (
      .clk_i(clk_i), .en_i(!rst_i), .we_i(write_i),
      .addr_i(write_i ? write_addr_i : peek_i ? peek_addr_i : next_addr_i),
      .wdata_i(write_value_i), .rdata_o(cell_o)
  );

  // Needs no reset: every unit clears its memory first.
  always @(posedge clk_i) stale_o <= write_i || peek_i;

endmodule

`default_nettype wire
