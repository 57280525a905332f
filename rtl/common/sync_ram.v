// Single-port RAM. Read data appears in the clock after the read and holds
// until the next access; after a write it is undefined, as in iCE40 SPRAM.
`default_nettype none

module sync_ram #(
    parameter WIDTH = 8,
    parameter DEPTH = 256,    // at least 2
    // A $readmemh file with all DEPTH words. It rules out SPRAM, which the
    // bitstream cannot fill. Without one, only simulation starts from zeros.
    parameter INIT_FILE = ""
) (
    input  wire                     clk_i,
    input  wire                     en_i,
    input  wire                     we_i,
    input  wire [$clog2(DEPTH)-1:0] addr_i,
    input  wire [WIDTH-1:0]         wdata_i,
    output wire [WIDTH-1:0]         rdata_o
);

  reg [WIDTH-1:0] words_q[0:DEPTH-1];
  reg [WIDTH-1:0] rdata_q;

  // Never both: Yosys drops the file if a loop also fills the memory.
  generate
    if (INIT_FILE != "") begin : from_file
      initial $readmemh(INIT_FILE, words_q);
    end else begin : zeroed
`ifndef SYNTHESIS
      integer i;
      initial for (i = 0; i < DEPTH; i = i + 1) words_q[i] = {WIDTH{1'b0}};
`endif
    end
  endgenerate

`ifndef SYNTHESIS
  initial rdata_q = {WIDTH{1'b0}};

  // A value unlike each that a design might wrongly count on: the last word
  // read, the word overwritten and the word written. Two-state, unlike X.
  function [WIDTH-1:0] scrambled(input [WIDTH-1:0] held, input [WIDTH-1:0] old_word,
                                 input [WIDTH-1:0] new_word);
    begin
      scrambled = ~held;
      repeat (3) begin
        if (scrambled == held || scrambled == old_word || scrambled == new_word)
          scrambled = scrambled + 1'b1;
      end
    end
  endfunction
`endif

  always @(posedge clk_i) begin
    if (en_i && we_i) begin
      words_q[addr_i] <= wdata_i;
`ifndef SYNTHESIS
      rdata_q <= scrambled(rdata_q, words_q[addr_i], wdata_i);
`endif
    end else if (en_i) begin
      rdata_q <= words_q[addr_i];
    end
  end

  assign rdata_o = rdata_q;

endmodule

`default_nettype wire
