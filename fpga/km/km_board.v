// K's Machine on a board. docs/fpga-protocol.md has its address map.
`default_nettype none

module km_board #(
    parameter CLOCK_HZ    = 12000000,
    parameter BAUD        = 1000000,
    parameter PROFILE_ID  = 0,
    // From 4 to 65536
    parameter CODE_BYTES  = 32768,
    parameter DATA_BYTES  = 65536,
    parameter STACK_BYTES = 16384
) (
    input  wire clk_i,
    input  wire uart_rx_i,
    output wire uart_tx_o,
    input  wire button_n_i,
    output wire led_red_n_o,
    output wire led_green_n_o
);

  localparam [1:0] CODE = 2'd0, DATA = 2'd1, STACK = 2'd2;
  localparam LARGER  = CODE_BYTES > DATA_BYTES ? CODE_BYTES : DATA_BYTES;
  localparam LARGEST = LARGER > STACK_BYTES ? LARGER : STACK_BYTES;

  // Grouped by the module that drives them
  wire        rst, granted, write, clear, setting, registers, reset, frozen, go;
  wire [7:0]  page, wdata;
  wire [15:0] offset;

  wire        mem_req, mem_we, tx_valid, rx_req, rx_take, core_stopped, retired;
  wire [1:0]  mem_segment;
  wire [2:0]  fault;
  wire [7:0]  mem_wdata, tx_data;
  wire [15:0] mem_addr;
  wire [31:0] peek_data, fault_addr;

  wire        mem_ready, step, between, stopped;
  wire        console_ready, console_ended;
  wire [7:0]  console_rdata, waiting, rx_data;
  wire [7:0]  code_rdata, data_rdata, stack_rdata, code_byte, data_byte, stack_byte;
  wire [3:0]  suffix_length;
  wire [63:0] suffix;

  // Lint accepts a signal that is left unread if its name says so.
  wire        unused_last_step, unused_valid, unused_halt;
  wire [1:0]  unused_high_addr, unused_mem_segment, unused_io;
  wire [2:0]  unused_rd, unused_flags, unused_fault, unused_mem_size;
  wire [3:0]  unused_length;
  wire [7:0]  unused_io_byte;
  wire [17:0] unused_mem_addr;
  wire [31:0] unused_ip, unused_next_ip, unused_rd_value, unused_sp, unused_mem_value;
  wire [47:0] unused_insn;

  reg [1:0]  read_segment_q;
  reg [7:0]  register_byte_q;
  reg [31:0] fault_addr_q;

  wire        stores    = mem_req && mem_we && !reset;
  wire [7:0]  mem_rdata = read_segment_q == CODE ? code_byte :
                          read_segment_q == DATA ? data_byte : stack_byte;
  wire [31:0] register  = offset[5] ? fault_addr_q : peek_data;

  always @(posedge clk_i) begin
    read_segment_q  <= mem_segment;
    register_byte_q <= registers ? register[8*offset[1:0]+:8] : 8'd0;

    if (reset)        fault_addr_q <= 32'd0;
    else if (retired) fault_addr_q <= fault_addr;
  end

  board_shell #(
      .CLOCK_HZ(CLOCK_HZ), .BAUD(BAUD), .MACHINE(1), .PROFILE_ID(PROFILE_ID),
      .CLEAR_BITS($clog2(LARGEST))
  ) shell (
      .clk_i(clk_i), .uart_rx_i(uart_rx_i), .uart_tx_o(uart_tx_o), .button_n_i(button_n_i),
      .led_red_n_o(led_red_n_o), .led_green_n_o(led_green_n_o), .rst_o(rst),
      .granted_o(granted), .page_o(page), .offset_o(offset), .write_o(write), .clear_o(clear),
      .wdata_o(wdata), .setting_o(setting), .registers_o(registers), .reset_o(reset),
      .rdata_i(register_byte_q | console_rdata | code_rdata | data_rdata | stack_rdata),
      .frozen_o(frozen), .go_o(go), .last_step_o(unused_last_step),
      .step_i(step), .between_i(between), .parked_i(between || tx_valid || rx_req),
      .stopped_i(stopped), .fault_i(stopped ? fault : 3'd0), .waiting_i(waiting)
  );

  host_bytes #(.BYTES(9), .INITIAL({8'd1, 56'd0, "\n"})) straps (
      .clk_i(clk_i), .rst_i(rst), .write_i(setting && reset), .offset_i(offset[4:0]),
      .wdata_i(wdata), .value_o({unused_length, suffix_length, suffix})
  );

  fetch_gate gate (
      .clk_i(clk_i), .rst_i(reset), .go_i(go),
      .mem_req_i(mem_req), .mem_ready_o(mem_ready), .retired_i(retired),
      .core_stopped_i(core_stopped), .step_o(step), .between_o(between), .stopped_o(stopped)
  );

  km_core #(
      .CODE_BYTES(CODE_BYTES), .DATA_BYTES(DATA_BYTES), .STACK_BYTES(STACK_BYTES)
  ) core (
      .clk_i(clk_i), .rst_i(reset),
      .code_size_i(CODE_BYTES[18:0]), .data_size_i(DATA_BYTES[18:0]),
      .stack_size_i(STACK_BYTES[18:0]), .outd_suffix_i(suffix), .outd_suffix_len_i(suffix_length),
      .mem_req_o(mem_req), .mem_segment_o(mem_segment), .mem_addr_o({unused_high_addr, mem_addr}),
      .mem_we_o(mem_we), .mem_wdata_o(mem_wdata), .mem_ready_i(mem_ready), .mem_rdata_i(mem_rdata),
      .tx_valid_o(tx_valid), .tx_data_o(tx_data), .tx_ready_i(console_ready),
      .rx_req_o(rx_req), .rx_take_o(rx_take),
      .rx_valid_i(rx_req && console_ready), .rx_data_i(rx_data), .rx_end_i(console_ended),
      .stopped_o(core_stopped), .fault_o(fault),
      .peek_sel_i(offset[4:2]), .peek_data_o(peek_data),
      .retire_valid_o(unused_valid), .retire_last_o(retired),
      .retire_ip_o(unused_ip), .retire_insn_o(unused_insn), .retire_next_ip_o(unused_next_ip),
      .retire_rd_o(unused_rd), .retire_rd_value_o(unused_rd_value),
      .retire_sp_o(unused_sp), .retire_flags_o(unused_flags), .retire_halt_o(unused_halt),
      .retire_fault_o(unused_fault), .retire_fault_addr_o(fault_addr),
      .retire_mem_size_o(unused_mem_size), .retire_mem_segment_o(unused_mem_segment),
      .retire_mem_addr_o(unused_mem_addr), .retire_mem_value_o(unused_mem_value),
      .retire_io_o(unused_io), .retire_io_byte_o(unused_io_byte)
  );

  channels console (
      .clk_i(clk_i), .rst_i(reset), .frozen_i(frozen),
      .page_i(page), .offset_i(offset[7:0]), .write_i(write), .wdata_i(wdata),
      .rdata_o(console_rdata), .waiting_o(waiting),
      .channel_i({2'd0, rx_req}), .request_i(tx_valid || rx_req), .move_i(tx_valid || rx_take),
      .sent_i(tx_data), .received_o(rx_data), .ready_o(console_ready), .ended_o(console_ended)
  );

  byte_memory #(.PAGE(8'h20), .BYTES(CODE_BYTES)) code (
      .clk_i(clk_i), .granted_i(granted), .page_i(page), .offset_i(offset),
      .write_i(write), .clear_i(clear), .wdata_i(wdata), .rdata_o(code_rdata),
      .core_write_i(1'b0), .core_addr_i(mem_addr),
      .core_wdata_i(mem_wdata), .core_rdata_o(code_byte)
  );

  byte_memory #(.PAGE(8'h30), .BYTES(DATA_BYTES)) data (
      .clk_i(clk_i), .granted_i(granted), .page_i(page), .offset_i(offset),
      .write_i(write), .clear_i(clear), .wdata_i(wdata), .rdata_o(data_rdata),
      .core_write_i(stores && mem_segment == DATA), .core_addr_i(mem_addr),
      .core_wdata_i(mem_wdata), .core_rdata_o(data_byte)
  );

  byte_memory #(.PAGE(8'h40), .BYTES(STACK_BYTES)) stack (
      .clk_i(clk_i), .granted_i(granted), .page_i(page), .offset_i(offset),
      .write_i(write), .clear_i(clear), .wdata_i(wdata), .rdata_o(stack_rdata),
      .core_write_i(stores && mem_segment == STACK), .core_addr_i(mem_addr),
      .core_wdata_i(mem_wdata), .core_rdata_o(stack_byte)
  );

endmodule

`default_nettype wire
