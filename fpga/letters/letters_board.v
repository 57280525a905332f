// The letter CPU on a board. docs/fpga-protocol.md has its address map.
`default_nettype none

module letters_board #(
    parameter CLOCK_HZ   = 12000000,
    parameter BAUD       = 1000000,
    parameter PROFILE_ID = 0
) (
    input  wire clk_i,
    input  wire uart_rx_i,
    output wire uart_tx_o,
    input  wire button_n_i,
    output wire led_red_n_o,
    output wire led_green_n_o
);

  localparam [7:0] LETTER_A = 8'd1;

  // Grouped by the module that drives them
  wire        rst, granted, write, clear, setting, registers, reset, frozen, go;
  wire [7:0]  page, wdata;
  wire [15:0] offset;

  wire        mem_req, mem_we, tx_valid, core_stopped, retired;
  wire [1:0]  fault;
  wire [4:0]  mem_addr, mem_wdata, tx_data, peek_data, ip;

  wire        mem_ready, step, between, stopped, tx_ready;
  wire [4:0]  start, mem_rdata;
  wire [7:0]  console_rdata, waiting, memory_rdata;

  // Lint accepts a signal that is left unread if its name says so.
  wire        unused_last_step, unused_ended, unused_write, unused_out, unused_halt;
  wire [1:0]  unused_comparison, unused_fault;
  wire [2:0]  unused_start, unused_rdata, unused_rd;
  wire [4:0]  unused_opcode, unused_first, unused_second, unused_next_ip, unused_rd_value;
  wire [4:0]  unused_write_addr, unused_write_value, unused_out_value;
  wire [7:0]  unused_received;

  reg [4:0] last_ip_q;

  wire [7:0] register = {3'd0, !registers ? 5'd0 : offset[2:0] == 3'd6 ? last_ip_q : peek_data};

  always @(posedge clk_i) begin
    if (reset)        last_ip_q <= 5'd0;
    else if (retired) last_ip_q <= ip;
  end

  board_shell #(
      .CLOCK_HZ(CLOCK_HZ), .BAUD(BAUD), .MACHINE(4), .PROFILE_ID(PROFILE_ID), .CLEAR_BITS(5)
  ) shell (
      .clk_i(clk_i), .uart_rx_i(uart_rx_i), .uart_tx_o(uart_tx_o), .button_n_i(button_n_i),
      .led_red_n_o(led_red_n_o), .led_green_n_o(led_green_n_o), .rst_o(rst),
      .granted_o(granted), .page_o(page), .offset_o(offset), .write_o(write), .clear_o(clear),
      .wdata_o(wdata), .setting_o(setting), .registers_o(registers), .reset_o(reset),
      .rdata_i(register | console_rdata | memory_rdata),
      .frozen_o(frozen), .go_o(go), .last_step_o(unused_last_step),
      .step_i(step), .between_i(between), .parked_i(between || tx_valid),
      .stopped_i(stopped), .fault_i({1'b0, fault}), .waiting_i(waiting)
  );

  host_bytes #(.INITIAL(LETTER_A)) straps (
      .clk_i(clk_i), .rst_i(rst), .write_i(setting && reset), .offset_i(offset[4:0]),
      .wdata_i(wdata), .value_o({unused_start, start})
  );

  fetch_gate gate (
      .clk_i(clk_i), .rst_i(reset), .go_i(go),
      .mem_req_i(mem_req), .mem_ready_o(mem_ready), .retired_i(retired),
      .core_stopped_i(core_stopped), .step_o(step), .between_o(between), .stopped_o(stopped)
  );

  letters_core core (
      .clk_i(clk_i), .rst_i(reset), .start_i(start),
      .mem_req_o(mem_req), .mem_we_o(mem_we), .mem_addr_o(mem_addr), .mem_wdata_o(mem_wdata),
      .mem_ready_i(mem_ready), .mem_rdata_i(mem_rdata),
      .tx_valid_o(tx_valid), .tx_data_o(tx_data), .tx_ready_i(tx_ready),
      .stopped_o(core_stopped), .fault_o(fault), .peek_sel_i(offset[2:0]), .peek_data_o(peek_data),
      .retire_valid_o(retired), .retire_ip_o(ip), .retire_opcode_o(unused_opcode),
      .retire_first_o(unused_first), .retire_second_o(unused_second),
      .retire_next_ip_o(unused_next_ip), .retire_rd_o(unused_rd),
      .retire_rd_value_o(unused_rd_value), .retire_comparison_o(unused_comparison),
      .retire_write_o(unused_write), .retire_write_addr_o(unused_write_addr),
      .retire_write_value_o(unused_write_value), .retire_out_o(unused_out),
      .retire_out_value_o(unused_out_value), .retire_halt_o(unused_halt),
      .retire_fault_o(unused_fault)
  );

  channels #(.COUNT(1), .TO_CORE(8'd0)) console (
      .clk_i(clk_i), .rst_i(reset), .frozen_i(frozen),
      .page_i(page), .offset_i(offset[7:0]), .write_i(write), .wdata_i(wdata),
      .rdata_o(console_rdata), .waiting_o(waiting),
      .channel_i(3'd0), .request_i(tx_valid), .move_i(tx_valid), .sent_i({3'd0, tx_data}),
      .received_o(unused_received), .ready_o(tx_ready), .ended_o(unused_ended)
  );

  byte_memory #(.PAGE(8'h20), .BYTES(26)) memory (
      .clk_i(clk_i), .granted_i(granted), .page_i(page), .offset_i(offset),
      .write_i(write), .clear_i(clear), .wdata_i(wdata), .rdata_o(memory_rdata),
      .core_write_i(mem_req && mem_we && !reset), .core_addr_i({11'd0, mem_addr}),
      .core_wdata_i({3'd0, mem_wdata}), .core_rdata_o({unused_rdata, mem_rdata})
  );

endmodule

`default_nettype wire
