// The ODRA on a board. docs/fpga-protocol.md has its address map.
`default_nettype none

module odra_board #(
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

  localparam [2:0] RUNS = 3'd0, STOP = 3'd1;
  localparam [3:0] LAST_ADDRESS = 4'd10, LAST_INSTRUCTION = 4'd11, WORD_TIMES = 4'd12;

  function [2:0] channel_of(input [3:0] number);
    case (number)
      4'd6:    channel_of = 3'd0;
      4'd1:    channel_of = 3'd1;
      4'd5:    channel_of = 3'd2;
      4'd13:   channel_of = 3'd3;
      4'd0:    channel_of = 3'd4;
      4'd2:    channel_of = 3'd5;
      4'd8:    channel_of = 3'd6;
      default: channel_of = 3'd7;
    endcase
  endfunction

  // Grouped by the module that drives them
  wire        rst, granted, write, clear, setting, registers, reset, frozen, go;
  wire [7:0]  page, wdata;
  wire [15:0] offset;

  wire        ferrite, umcs;
  wire [3:0]  shift_time, long_divide_time;
  wire [6:0]  interleave;
  wire [7:0]  multiply_time, divide_time, float_add_time, float_multiply_time, float_divide_time;
  wire [12:0] start, protect;
  wire [15:0] reader_period, punch_period, teleprinter_period, clocks_per_word;
  wire [38:0] keys;

  wire        stopped, tick_ready, mem_req, mem_we, mem_hidden, io_req, io_probe, retired;
  wire [2:0]  stop;
  wire [3:0]  device;
  wire [7:0]  io_wdata;
  wire [12:0] mem_addr, address;
  wire [38:0] mem_wdata, peek_data, insn;
  wire [47:0] word_times;

  wire        tick, between, device_ready, device_ended;
  wire [7:0]  devices_rdata, waiting, io_rdata, memory_rdata;
  wire [38:0] mem_rdata;

  // Lint accepts a signal that is left unread if its name says so.
  wire        unused_last_step, unused_valid, unused_from_r, unused_to_r, unused_io;
  wire [1:0]  unused_write;
  wire [1:0]  unused_offset = offset[15:14];
  wire [3:0]  unused_flags;
  wire [6:0]  unused_exponent;
  wire [7:0]  unused_find_instruction, unused_io_value;
  wire [12:0] unused_next, unused_b;
  wire [13:0] unused_write_address;
  wire [15:0] unused_find_operand;
  wire [38:0] unused_a, unused_m, unused_write_value;

  reg [2:0]  channel_q, stop_q;
  reg [7:0]  register_byte_q;
  reg [12:0] last_address_q;
  reg [38:0] last_insn_q;

  wire [3:0]  selected = offset[6:3];
  wire [63:0] register = selected == LAST_ADDRESS     ? {51'd0, last_address_q} :
                         selected == LAST_INSTRUCTION ? {25'd0, last_insn_q} :
                         selected == WORD_TIMES       ? {16'd0, word_times} : {25'd0, peek_data};

  always @(posedge clk_i) begin
    channel_q       <= channel_of(device);  // known since the search for the operand
    register_byte_q <= registers ? register[8*offset[2:0]+:8] : 8'd0;

    if (reset)        {stop_q, last_address_q, last_insn_q} <= {RUNS, 13'd0, 39'd0};
    else if (retired) {stop_q, last_address_q, last_insn_q} <= {stop, address, insn};
  end

  board_shell #(
      .CLOCK_HZ(CLOCK_HZ), .BAUD(BAUD), .MACHINE(3), .PROFILE_ID(PROFILE_ID), .CLEAR_BITS(14)
  ) shell (
      .clk_i(clk_i), .uart_rx_i(uart_rx_i), .uart_tx_o(uart_tx_o), .button_n_i(button_n_i),
      .led_red_n_o(led_red_n_o), .led_green_n_o(led_green_n_o), .rst_o(rst),
      .granted_o(granted), .page_o(page), .offset_o(offset), .write_o(write), .clear_o(clear),
      .wdata_o(wdata), .setting_o(setting), .registers_o(registers), .reset_o(reset),
      .rdata_i(register_byte_q | devices_rdata | memory_rdata),
      .frozen_o(frozen), .go_o(go), .last_step_o(unused_last_step),
      .step_i(retired), .between_i(between), .parked_i(tick_ready || io_req),
      .stopped_i(stopped), .fault_i(stop_q == STOP ? RUNS : stop_q), .waiting_i(waiting)
  );

  odra_settings settings (
      .clk_i(clk_i), .rst_i(rst), .reset_i(reset),
      .write_i(setting), .offset_i(offset[4:0]), .wdata_i(wdata),
      .ferrite_o(ferrite), .umcs_o(umcs), .interleave_o(interleave),
      .start_o(start), .protect_o(protect), .shift_o(shift_time), .long_divide_o(long_divide_time),
      .multiply_o(multiply_time), .divide_o(divide_time), .float_add_o(float_add_time),
      .float_multiply_o(float_multiply_time), .float_divide_o(float_divide_time),
      .reader_o(reader_period), .punch_o(punch_period), .teleprinter_o(teleprinter_period),
      .keys_o(keys), .clocks_per_word_o(clocks_per_word)
  );

  odra_pacer pacer (
      .clk_i(clk_i), .rst_i(reset), .clocks_per_word_i(clocks_per_word),
      .go_i(go), .frozen_i(frozen),
      .tick_o(tick), .tick_ready_i(tick_ready), .step_i(retired), .between_o(between)
  );

  odra_core core (
      .clk_i(clk_i), .rst_i(reset), .ferrite_i(ferrite), .umcs_i(umcs), .interleave_i(interleave),
      .start_i(start), .protect_i(protect),
      .shift_time_i(shift_time), .long_divide_time_i(long_divide_time),
      .multiply_time_i(multiply_time), .divide_time_i(divide_time),
      .float_add_time_i(float_add_time), .float_multiply_time_i(float_multiply_time),
      .float_divide_time_i(float_divide_time), .reader_period_i(reader_period),
      .punch_period_i(punch_period), .teleprinter_period_i(teleprinter_period),
      .keys_i(keys), .stopped_o(stopped), .tick_i(tick), .tick_ready_o(tick_ready),
      .mem_req_o(mem_req), .mem_we_o(mem_we), .mem_hidden_o(mem_hidden), .mem_addr_o(mem_addr),
      .mem_wdata_o(mem_wdata), .mem_ready_i(1'b1), .mem_rdata_i(mem_rdata),
      .io_req_o(io_req), .io_device_o(device), .io_probe_o(io_probe), .io_wdata_o(io_wdata),
      .io_ready_i(device_ready || device_ended), .io_rdata_i(io_rdata), .io_empty_i(device_ended),
      .peek_sel_i(selected), .peek_data_o(peek_data),
      .retire_valid_o(unused_valid), .retire_last_o(retired), .retire_time_o(word_times),
      .retire_address_o(address), .retire_insn_o(insn), .retire_from_r_o(unused_from_r),
      .retire_to_r_o(unused_to_r), .retire_next_o(unused_next),
      .retire_find_instruction_o(unused_find_instruction),
      .retire_find_operand_o(unused_find_operand), .retire_a_o(unused_a), .retire_m_o(unused_m),
      .retire_exponent_o(unused_exponent), .retire_flags_o(unused_flags), .retire_b_o(unused_b),
      .retire_write_o(unused_write), .retire_write_address_o(unused_write_address),
      .retire_write_value_o(unused_write_value), .retire_io_o(unused_io),
      .retire_io_value_o(unused_io_value), .retire_stop_o(stop)
  );

  channels #(.COUNT(8), .TO_CORE(8'b1111_0010)) devices (
      .clk_i(clk_i), .rst_i(reset), .frozen_i(frozen),
      .page_i(page), .offset_i(offset[7:0]), .write_i(write), .wdata_i(wdata),
      .rdata_o(devices_rdata), .waiting_o(waiting),
      .channel_i(channel_q), .request_i(io_req), .move_i(io_req && !io_probe),
      .sent_i(io_wdata), .received_o(io_rdata), .ready_o(device_ready), .ended_o(device_ended)
  );

  odra_word_memory #(.PAGE(8'h20)) memory (
      .clk_i(clk_i), .granted_i(granted), .page_i(page), .offset_i(offset[13:0]),
      .write_i(write), .clear_i(clear), .wdata_i(wdata), .rdata_o(memory_rdata),
      .core_write_i(mem_req && mem_we), .core_addr_i({mem_hidden, mem_addr}),
      .core_wdata_i(mem_wdata), .core_rdata_o(mem_rdata)
  );

endmodule

`default_nettype wire
