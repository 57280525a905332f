// The LCD's two buffers, with a pixel cut down to RGB565. The host can only read them.
`default_nettype none

module attowpu_frame_memory #(
    parameter [7:0] PAGE = 8'h50
) (
    input  wire        clk_i,

    // Bus
    input  wire        granted_i,
    input  wire [7:0]  page_i,
    input  wire [14:0] offset_i,
    input  wire        clear_i,
    output wire [7:0]  rdata_o,

    // Core
    input  wire        core_write_i,
    input  wire [14:0] core_addr_i,
    input  wire [23:0] core_wdata_i,
    output wire [23:0] core_rdata_o
);

  wire [15:0] pixel;

  wire [4:0]  red         = pixel[15:11];
  wire [5:0]  green       = pixel[10:5];
  wire [4:0]  blue        = pixel[4:0];
  wire [15:0] written     = {core_wdata_i[23:19], core_wdata_i[15:10], core_wdata_i[7:3]};
  wire [7:0]  unused_bits = {core_wdata_i[18:16], core_wdata_i[9:8], core_wdata_i[2:0]};

  assign core_rdata_o = {red, red[4:2], green, green[5:4], blue, blue[4:2]};
  assign rdata_o      = page_i[7:1] == PAGE[7:1] ? pixel[8*page_i[0]+:8] : 8'd0;

  sync_ram #(.WIDTH(16), .DEPTH(32768)) ram (
      .clk_i(clk_i), .en_i(1'b1), .we_i(clear_i || core_write_i),
      .addr_i(granted_i ? offset_i : core_addr_i), .wdata_i(clear_i ? 16'd0 : written),
      .rdata_o(pixel)
  );

endmodule

`default_nettype wire
