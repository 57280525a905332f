// The byte streams between core and host, with their places on the bus.
`default_nettype none

module channels #(
    parameter       COUNT   = 2,     // from 1 to 8
    parameter [7:0] TO_CORE = 8'h02  // the channels that the core reads
) (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       frozen_i,

    // Bus
    input  wire [7:0] page_i,
    input  wire [7:0] offset_i,
    input  wire       write_i,
    input  wire [7:0] wdata_i,
    output wire [7:0] rdata_o,
    output wire [7:0] waiting_o,

    // Core. A byte moves at an edge where move_i and ready_o are high.
    input  wire [2:0] channel_i,
    input  wire       request_i,
    input  wire       move_i,
    input  wire [7:0] sent_i,
    output wire [7:0] received_o,
    output wire       ready_o,
    output wire       ended_o
);

  localparam [7:0] STATUS = 8'h00, CONTROL = 8'h01, RINGS = 8'h10;
  localparam [4:0] BOARD_POINTERS = 5'h10;
  localparam       END_OF_INPUT = 5, HOST_POINTERS = 8;

  wire [7:0]         closed, ready, blocked;
  wire [63:0]        pointers, bytes;
  wire [8*COUNT-1:0] host_pointers;

  wire       controls = write_i && page_i == CONTROL;
  wire [7:0] chosen   = 8'd1 << channel_i;
  wire [7:0] ended    = TO_CORE & closed & blocked;

  assign rdata_o = page_i[7:3] == RINGS[7:3] ? bytes[8*page_i[2:0]+:8] :
                   page_i == STATUS && offset_i[4:3] == BOARD_POINTERS[4:3] ?
                       pointers[8*offset_i[2:0]+:8] : 8'd0;

  assign waiting_o  = request_i ? chosen & blocked & ~ended : 8'd0;
  assign received_o = bytes[8*channel_i+:8];
  assign ready_o    = ready[channel_i];
  assign ended_o    = ended[channel_i] && !frozen_i;

  host_bytes #(.FIRST(END_OF_INPUT)) ends (
      .clk_i(clk_i), .rst_i(rst_i),
      .write_i(controls), .offset_i(offset_i[4:0]), .wdata_i(wdata_i), .value_o(closed)
  );

  host_bytes #(.FIRST(HOST_POINTERS), .BYTES(COUNT)) host (
      .clk_i(clk_i), .rst_i(rst_i),
      .write_i(controls), .offset_i(offset_i[4:0]), .wdata_i(wdata_i), .value_o(host_pointers)
  );

  genvar i;
  generate
    for (i = 0; i < 8; i = i + 1) begin : channel
      if (i < COUNT) begin : present
        ring #(.TO_CORE(TO_CORE[i])) buffer (
            .clk_i(clk_i), .rst_i(rst_i), .frozen_i(frozen_i),
            .host_write_i(write_i && page_i == RINGS + i), .host_addr_i(offset_i),
            .host_wdata_i(wdata_i), .host_pointer_i(host_pointers[8*i+:8]),
            .pointer_o(pointers[8*i+:8]),
            .move_i(move_i && chosen[i]), .wdata_i(sent_i), .ready_o(ready[i]),
            .blocked_o(blocked[i]), .rdata_o(bytes[8*i+:8])
        );
      end else begin : absent
        assign {ready[i], blocked[i], pointers[8*i+:8], bytes[8*i+:8]} = 18'd0;
      end
    end
  endgenerate

endmodule

`default_nettype wire
