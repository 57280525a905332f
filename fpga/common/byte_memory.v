// A memory of bytes that is the core's, except while the monitor has the bus.
`default_nettype none

module byte_memory #(
    parameter [7:0] PAGE  = 8'h20,
    parameter       BYTES = 65536  // at most
) (
    input  wire        clk_i,

    // Bus
    input  wire        granted_i,
    input  wire [7:0]  page_i,
    input  wire [15:0] offset_i,
    input  wire        write_i,
    input  wire        clear_i,
    input  wire [7:0]  wdata_i,
    output wire [7:0]  rdata_o,

    // Core
    input  wire        core_write_i,
    input  wire [15:0] core_addr_i,
    input  wire [7:0]  core_wdata_i,
    output wire [7:0]  core_rdata_o
);

  localparam BITS = BYTES > 2 ? $clog2(BYTES) : 1;

  wire        chosen      = page_i == PAGE;
  wire [15:0] addr        = granted_i ? offset_i : core_addr_i;
  wire [15:0] unused_addr = addr;  // a small memory ignores the top bits

  assign rdata_o = chosen ? core_rdata_o : 8'd0;

  sync_ram #(.WIDTH(8), .DEPTH(1 << BITS)) ram (
      .clk_i(clk_i), .en_i(1'b1), .we_i(granted_i ? clear_i || write_i && chosen : core_write_i),
      .addr_i(addr[BITS-1:0]), .wdata_i(granted_i ? wdata_i : core_wdata_i), .rdata_o(core_rdata_o)
  );

endmodule

`default_nettype wire
