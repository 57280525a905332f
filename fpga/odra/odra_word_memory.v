// The drum and the ferrite. The host sees a page for each of a word's five bytes.
`default_nettype none

module odra_word_memory #(
    parameter [7:0] PAGE = 8'h20
) (
    input  wire        clk_i,

    // Bus
    input  wire        granted_i,
    input  wire [7:0]  page_i,
    input  wire [13:0] offset_i,
    input  wire        write_i,
    input  wire        clear_i,
    input  wire [7:0]  wdata_i,
    output wire [7:0]  rdata_o,

    // Core
    input  wire        core_write_i,
    input  wire [13:0] core_addr_i,
    input  wire [38:0] core_wdata_i,
    output wire [38:0] core_rdata_o
);

  wire        chosen = page_i[7:3] == PAGE[7:3];
  wire [63:0] word   = {25'd0, core_rdata_o};
  wire [38:0] merged;

  assign rdata_o = chosen ? word[8*page_i[2:0]+:8] : 8'd0;

  // The bus's first clock has read the word, so its other bytes can be written back.
  genvar i;
  generate
    for (i = 0; i < 39; i = i + 1) begin : merge
      assign merged[i] = clear_i || {29'd0, page_i[2:0]} == i / 8 ? wdata_i[i%8] : word[i];
    end
  endgenerate

  // 8448 words would do, but only a whole SPRAM's depth is sure to become SPRAM.
  sync_ram #(.WIDTH(39), .DEPTH(16384)) ram (
      .clk_i(clk_i), .en_i(1'b1), .we_i(clear_i || write_i && chosen || core_write_i),
      .addr_i(granted_i ? offset_i : core_addr_i), .wdata_i(granted_i ? merged : core_wdata_i),
      .rdata_o(core_rdata_o)
  );

endmodule

`default_nettype wire
