// A memory that is always ready. Cells that were never set read as 0, so nothing has to clear them.
`default_nettype none

module plain_memory #(
    parameter WIDTH = 8,
    parameter WORDS = 1,
    parameter IMAGE = ""
) (
    input  wire             clk_i,
    input  wire             req_i,
    input  wire             we_i,
    input  wire [31:0]      addr_i,
    input  wire [WIDTH-1:0] wdata_i,
    output reg  [WIDTH-1:0] rdata_o = 0
);

  reg [WIDTH-1:0] cells[0:WORDS-1];

  initial if (IMAGE != "") $readmemh(IMAGE, cells);

  always @(posedge clk_i)
    if (req_i) begin
      if (!we_i) rdata_o <= cells[addr_i] === {WIDTH{1'bx}} ? 0 : cells[addr_i];
      else if (addr_i < WORDS) cells[addr_i] <= wdata_i;
      else $fatal(1, "the program writes beyond the %0d words of %m", WORDS);
    end

endmodule

`default_nettype wire
