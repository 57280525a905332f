// km_core with a RAM for each segment. OUTD ends its number with a newline.
`default_nettype none

module km_system #(
    // Segment sizes, from 4 to 262144. The defaults fit an iCE40 UP5K.
    parameter CODE_BYTES  = 8192,
    parameter DATA_BYTES  = 32768,
    parameter STACK_BYTES = 16384,

    // $readmemh files: one byte per line, for the whole segment
    parameter CODE_INIT  = "",
    parameter DATA_INIT  = "",
    parameter STACK_INIT = ""
) (
    input  wire       clk_i,
    input  wire       rst_i,

    // Console out
    output wire       tx_valid_o,
    output wire [7:0] tx_data_o,
    input  wire       tx_ready_i,

    // Console in
    output wire       rx_req_o,
    output wire       rx_take_o,
    input  wire       rx_valid_i,
    input  wire [7:0] rx_data_i,
    input  wire       rx_end_i,

    // Status
    output wire       stopped_o,
    output wire [2:0] fault_o
);

  localparam [1:0] CODE = 2'd0, DATA = 2'd1, STACK = 2'd2;

  wire        mem_req, mem_we;
  wire [1:0]  mem_segment;
  wire [17:0] mem_addr;
  wire [7:0]  mem_wdata, code_rdata, data_rdata, stack_rdata;

  // Until the first edge of reset the core may ask for anything.
  wire access = mem_req && !rst_i;

  reg [1:0] read_segment_q;
  always @(posedge clk_i) read_segment_q <= mem_segment;

  wire [7:0] mem_rdata = read_segment_q == CODE ? code_rdata :
                         read_segment_q == DATA ? data_rdata : stack_rdata;

  // Lint accepts a signal that is left unread if its name says so.
  wire        unused_valid, unused_last, unused_halt;
  wire [1:0]  unused_mem_segment, unused_io;
  wire [2:0]  unused_rd, unused_flags, unused_fault, unused_mem_size;
  wire [7:0]  unused_io_byte;
  wire [17:0] unused_mem_addr;
  wire [31:0] unused_peek, unused_ip, unused_next_ip, unused_rd_value, unused_sp;
  wire [31:0] unused_fault_addr, unused_mem_value;
  wire [47:0] unused_insn;
  wire [17:0] unused_high_addr = mem_addr;  // small RAMs ignore the top bits

  km_core #(
      .CODE_BYTES(CODE_BYTES), .DATA_BYTES(DATA_BYTES), .STACK_BYTES(STACK_BYTES)
  ) core (
      .clk_i(clk_i), .rst_i(rst_i),
      .code_size_i(CODE_BYTES[18:0]), .data_size_i(DATA_BYTES[18:0]),
      .stack_size_i(STACK_BYTES[18:0]),
      .outd_suffix_i({56'd0, "\n"}), .outd_suffix_len_i(4'd1),
      .mem_req_o(mem_req), .mem_segment_o(mem_segment), .mem_addr_o(mem_addr),
      .mem_we_o(mem_we), .mem_wdata_o(mem_wdata), .mem_ready_i(1'b1), .mem_rdata_i(mem_rdata),
      .tx_valid_o(tx_valid_o), .tx_data_o(tx_data_o), .tx_ready_i(tx_ready_i),
      .rx_req_o(rx_req_o), .rx_take_o(rx_take_o),
      .rx_valid_i(rx_valid_i), .rx_data_i(rx_data_i), .rx_end_i(rx_end_i),
      .stopped_o(stopped_o), .fault_o(fault_o),
      .peek_sel_i(3'd0), .peek_data_o(unused_peek),
      .retire_valid_o(unused_valid), .retire_last_o(unused_last),
      .retire_ip_o(unused_ip), .retire_insn_o(unused_insn), .retire_next_ip_o(unused_next_ip),
      .retire_rd_o(unused_rd), .retire_rd_value_o(unused_rd_value),
      .retire_sp_o(unused_sp), .retire_flags_o(unused_flags), .retire_halt_o(unused_halt),
      .retire_fault_o(unused_fault), .retire_fault_addr_o(unused_fault_addr),
      .retire_mem_size_o(unused_mem_size), .retire_mem_segment_o(unused_mem_segment),
      .retire_mem_addr_o(unused_mem_addr), .retire_mem_value_o(unused_mem_value),
      .retire_io_o(unused_io), .retire_io_byte_o(unused_io_byte)
  );

  sync_ram #(.WIDTH(8), .DEPTH(CODE_BYTES), .INIT_FILE(CODE_INIT)) code_ram (
      .clk_i(clk_i), .en_i(access && mem_segment == CODE), .we_i(1'b0),
      .addr_i(mem_addr[$clog2(CODE_BYTES)-1:0]), .wdata_i(8'd0), .rdata_o(code_rdata)
  );

  sync_ram #(.WIDTH(8), .DEPTH(DATA_BYTES), .INIT_FILE(DATA_INIT)) data_ram (
      .clk_i(clk_i), .en_i(access && mem_segment == DATA), .we_i(mem_we),
      .addr_i(mem_addr[$clog2(DATA_BYTES)-1:0]), .wdata_i(mem_wdata), .rdata_o(data_rdata)
  );

  sync_ram #(.WIDTH(8), .DEPTH(STACK_BYTES), .INIT_FILE(STACK_INIT)) stack_ram (
      .clk_i(clk_i), .en_i(access && mem_segment == STACK), .we_i(mem_we),
      .addr_i(mem_addr[$clog2(STACK_BYTES)-1:0]), .wdata_i(mem_wdata), .rdata_o(stack_rdata)
  );

endmodule

`default_nettype wire
