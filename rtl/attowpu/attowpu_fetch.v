// Reads up to two attoinstructions ahead, so that the request depends on
// registers alone and still brings a byte per clock.
`default_nettype none

module attowpu_fetch (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [24:0] size_i,

    input  wire [23:0] pc_i,
    input  wire        step_i,     // the attoinstruction at pc_i is used up
    input  wire        flush_i,    // only with step_i, and while settled_o
    output wire        valid_o,
    output wire [7:0]  insn_o,
    output wire        full_o,     // the port is free until the next step
    output wire        settled_o,  // no request is left waiting at this edge

    output wire        req_o,
    output wire [23:0] addr_o,
    input  wire        ready_i,
    input  wire [7:0]  rdata_i
);

  reg [1:0] count_q;
  reg [7:0] first_q, second_q;
  reg       arriving_q, from_memory_q;

  wire [1:0] ahead   = count_q + {1'b0, arriving_q};
  wire [7:0] arrival = from_memory_q ? rdata_i : 8'd0;

  assign valid_o   = ahead != 2'd0;
  assign insn_o    = count_q != 2'd0 ? first_q : arrival;
  assign full_o    = ahead[1];
  assign addr_o    = ahead[0] ? pc_i + 24'd1 : pc_i;
  assign req_o     = !full_o && {1'b0, addr_o} < size_i;
  assign settled_o = !req_o || ready_i;

  always @(posedge clk_i) begin
    if (rst_i || flush_i) begin
      count_q       <= 2'd0;
      arriving_q    <= 1'b0;
      from_memory_q <= 1'b0;
    end else begin
      count_q       <= step_i ? ahead - 2'd1 : ahead;
      arriving_q    <= !full_o && settled_o;
      from_memory_q <= req_o && ready_i;
    end

    if (step_i || count_q == 2'd0) first_q <= count_q[1] ? second_q : arrival;
    if (arriving_q) second_q <= arrival;
  end

endmodule

`default_nettype wire
