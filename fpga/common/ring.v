// One channel's 256 bytes and the board's pointer into them. The host owns the
// other pointer. The ring is empty when they are equal, so it holds 255.
`default_nettype none

module ring #(
    parameter [0:0] TO_CORE = 1'b0
) (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       frozen_i,

    // Host
    input  wire       host_write_i,
    input  wire [7:0] host_addr_i,
    input  wire [7:0] host_wdata_i,
    input  wire [7:0] host_pointer_i,
    output reg  [7:0] pointer_o,

    // Core. A byte moves at an edge where move_i and ready_o are high.
    input  wire       move_i,
    input  wire [7:0] wdata_i,
    output wire       ready_o,
    output reg        blocked_o,  // empty if TO_CORE, otherwise full

    output wire [7:0] rdata_o
);

  // rdata_o and blocked_o follow the pointers a clock late.
  reg settled_q;

  wire [7:0] following = pointer_o + 8'd1;
  wire       moves     = move_i && ready_o;

  assign ready_o = settled_q && !frozen_i && !blocked_o;

  always @(posedge clk_i) begin
    settled_q <= !rst_i && !frozen_i && !moves;
    blocked_o <= host_pointer_i == (TO_CORE ? pointer_o : following);

    if (rst_i)      pointer_o <= 8'd0;
    else if (moves) pointer_o <= following;
  end

  sync_ram #(.WIDTH(8), .DEPTH(256)) ram (
      .clk_i(clk_i), .en_i(1'b1), .we_i(TO_CORE ? host_write_i : moves),
      .addr_i(frozen_i ? host_addr_i : pointer_o), .wdata_i(TO_CORE ? host_wdata_i : wdata_i),
      .rdata_o(rdata_o)
  );

endmodule

`default_nettype wire
