// Builds the retire records. It only watches: nothing in the core depends on
// it, so synthesis drops it when the port is unconnected. Writes and console
// bytes are taken from the core's pins, so a record tells what really happened.
`default_nettype none

module km_retire (
    input  wire        clk_i,
    input  wire        rst_i,

    // The instruction's bytes
    input  wire        insn_byte_valid_i,
    input  wire [2:0]  insn_byte_index_i,
    input  wire [7:0]  insn_byte_i,

    // The end of a step
    input  wire        commit_i,
    input  wire        abort_i,
    input  wire        halts_i,
    input  wire        writes_i,
    input  wire [31:0] ip_i,
    input  wire [31:0] next_ip_i,
    input  wire [2:0]  rd_i,
    input  wire [31:0] rd_value_i,
    input  wire [31:0] sp_i,
    input  wire [2:0]  flags_i,
    input  wire [2:0]  fault_i,
    input  wire [31:0] pointer_i,

    // Memory writes
    input  wire        stored_i,
    input  wire [1:0]  mem_segment_i,
    input  wire [17:0] mem_addr_i,
    input  wire [7:0]  mem_wdata_i,

    // Console transfers
    input  wire        single_byte_i,  // OUTC or INPC: the byte waits for the last record
    input  wire        sent_i,
    input  wire [7:0]  tx_data_i,
    input  wire        consumed_i,
    input  wire [7:0]  rx_data_i,

    // Retire port
    output wire        valid_o,
    output wire        last_o,
    output wire [31:0] ip_o,
    output wire [47:0] insn_o,
    output wire [31:0] next_ip_o,
    output wire [2:0]  rd_o,
    output wire [31:0] rd_value_o,
    output wire [31:0] sp_o,
    output wire [2:0]  flags_o,
    output wire        halt_o,
    output wire [2:0]  fault_o,
    output wire [31:0] fault_addr_o,
    output wire [2:0]  mem_size_o,
    output wire [1:0]  mem_segment_o,
    output wire [17:0] mem_addr_o,
    output wire [31:0] mem_value_o,
    output wire [1:0]  io_o,
    output wire [7:0]  io_byte_o
);

  localparam [2:0] OUTSIDE_CODE = 3'd4, OUTSIDE_DATA = 3'd5, OUTSIDE_STACK = 3'd6;

  reg [47:0] insn_q;
  reg [2:0]  mem_size_q;
  reg [1:0]  mem_segment_q;
  reg [17:0] mem_addr_q;
  reg [31:0] mem_value_q;
  reg [1:0]  io_q;
  reg [7:0]  io_byte_q;

  wire       transfer  = sent_i || consumed_i;
  wire [1:0] io_d      = transfer ? {consumed_i, sent_i} : io_q;
  wire [7:0] io_byte_d = sent_i ? tx_data_i : consumed_i ? rx_data_i : io_byte_q;

  always @(posedge clk_i) begin
    if (rst_i || last_o)        insn_q <= 48'd0;
    else if (insn_byte_valid_i) insn_q[8*insn_byte_index_i+:8] <= insn_byte_i;

    // No write shares its edge with a record, so clearing loses none.
    if (rst_i || valid_o) begin
      mem_size_q    <= 3'd0;
      mem_segment_q <= 2'd0;
      mem_addr_q    <= 18'd0;
      mem_value_q   <= 32'd0;
    end else if (stored_i) begin
      mem_size_q <= mem_size_q + 3'd1;
      mem_value_q[8*mem_size_q[1:0]+:8] <= mem_wdata_i;
      if (mem_size_q == 3'd0) begin
        mem_segment_q <= mem_segment_i;
        mem_addr_q    <= mem_addr_i;
      end
    end

    if (rst_i || valid_o) begin
      io_q      <= 2'd0;
      io_byte_q <= 8'd0;
    end else begin
      io_q      <= io_d;
      io_byte_q <= io_byte_d;
    end
  end

  wire wrote_rd       = commit_i && writes_i;
  wire outside_code   = fault_o == OUTSIDE_CODE;
  wire outside_memory = fault_o == OUTSIDE_DATA || fault_o == OUTSIDE_STACK;

  assign last_o        = commit_i || abort_i;
  assign valid_o       = last_o || (transfer && !single_byte_i);
  assign ip_o          = ip_i;
  assign insn_o        = outside_code ? {40'd0, insn_q[7:0]} : insn_q;
  assign next_ip_o     = commit_i && !halts_i ? next_ip_i : last_o ? ip_i : 32'd0;
  assign rd_o          = wrote_rd ? rd_i : 3'd0;
  assign rd_value_o    = wrote_rd ? rd_value_i : 32'd0;
  assign sp_o          = last_o ? sp_i : 32'd0;
  assign flags_o       = last_o ? flags_i : 3'd0;
  assign halt_o        = commit_i && halts_i;
  assign fault_o       = abort_i ? fault_i : 3'd0;
  assign fault_addr_o  = outside_code ? ip_i : outside_memory ? pointer_i : 32'd0;
  assign mem_size_o    = mem_size_q;
  assign mem_segment_o = mem_segment_q;
  assign mem_addr_o    = mem_addr_q;
  assign mem_value_o   = mem_value_q;
  assign io_o          = io_d;
  assign io_byte_o     = io_byte_d;

endmodule

`default_nettype wire
