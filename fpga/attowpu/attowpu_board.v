// The attoWPU on a board. docs/fpga-protocol.md has its address map.
`default_nettype none

module attowpu_board #(
    parameter CLOCK_HZ       = 12000000,
    parameter BAUD           = 1000000,
    parameter PROFILE_ID     = 0,
    parameter UNITS          = 16'hBFBF,  // bit n is the unit at address n
    parameter ATTOCYCLE_HZ   = 8000000,
    // At most 65536
    parameter ATTOCODE_BYTES = 65536,
    parameter MEMORY_A_BYTES = 8192,
    parameter MEMORY_B_BYTES = 4096
) (
    input  wire clk_i,
    input  wire uart_rx_i,
    output wire uart_tx_o,
    input  wire button_n_i,
    output wire led_red_n_o,
    output wire led_green_n_o
);

  localparam MEMORY_A = 7, MEMORY_B = 8, LCD = 12;
  localparam [3:0] REGISTER_PAGES = 4'h6, QUEUE_PAGES = 4'h7, TEXT_PAGES = 4'h8;

  // Grouped by the module that drives them
  wire         rst, granted, write, clear, setting, registers, reset, go, last_step;
  wire [7:0]   page, wdata;
  wire [15:0]  offset;

  wire         code_req, code_we, mem_req, mem_we, mem_select, lcd_req, lcd_we;
  wire         lcd_shown, speaker, stopped, retired;
  wire [7:0]   code_wdata, mem_wdata;
  wire [14:0]  lcd_addr;
  wire [15:0]  code_addr, mem_addr, frequency;
  wire [23:0]  lcd_wdata, pc;
  wire [31:0]  peek_data;
  wire [127:0] leds;

  wire         byte_mode, b_read_only;
  wire [10:0]  numeric_keys;
  wire [25:0]  keys;
  wire [127:0] switches;

  wire [7:0]   code_rdata, a_rdata, b_rdata, lcd_rdata, code_byte, a_byte, b_byte;
  wire [23:0]  pixel;

  // Lint accepts a signal that is left unread if its name says so.
  wire        unused_frozen, unused_halt, unused_command, unused_clear;
  wire [1:0]  unused_queue_step;
  wire [2:0]  unused_write_size;
  wire [4:0]  unused_queue_address, unused_numeric_keys;
  wire [5:0]  unused_keys, unused_straps;
  wire [7:0]  unused_code_addr, unused_insn, unused_control;
  wire [11:0] unused_mem_addr;
  wire [23:0] unused_address;
  wire [27:0] unused_write_address;
  wire [31:0] unused_data, unused_reg0, unused_reg1, unused_reg2;
  wire [31:0] unused_write_value, unused_queue_value;
  wire [63:0] unused_bus;

  reg       held_q;
  reg [7:0] register_byte_q;

  // The next attocycle can end in the very clock of a record, so the hold cannot wait.
  wire hold   = held_q || retired && last_step;
  wire stores = mem_req && mem_we;

  wire [255:0] outputs = {72'd0, 7'd0, speaker, frequency, 7'd0, lcd_shown, pc, leds};
  wire         peeks   = page[7:4] == REGISTER_PAGES || page[7:4] == QUEUE_PAGES ||
                         page[7:4] == TEXT_PAGES;
  wire [7:0]   peeked  = peeks ? peek_data[8*page[1:0]+:8] : 8'd0;

  always @(posedge clk_i) begin
    held_q          <= reset || (held_q ? !go : hold);
    register_byte_q <= registers ? outputs[8*offset[4:0]+:8] : 8'd0;
  end

  board_shell #(.CLOCK_HZ(CLOCK_HZ), .BAUD(BAUD), .MACHINE(2), .PROFILE_ID(PROFILE_ID)) shell (
      .clk_i(clk_i), .uart_rx_i(uart_rx_i), .uart_tx_o(uart_tx_o), .button_n_i(button_n_i),
      .led_red_n_o(led_red_n_o), .led_green_n_o(led_green_n_o), .rst_o(rst),
      .granted_o(granted), .page_o(page), .offset_o(offset), .write_o(write), .clear_o(clear),
      .wdata_o(wdata), .setting_o(setting), .registers_o(registers), .reset_o(reset),
      .rdata_i(register_byte_q | peeked | code_rdata | a_rdata | b_rdata | lcd_rdata),
      .frozen_o(unused_frozen), .go_o(go), .last_step_o(last_step),
      .step_i(retired), .between_i(held_q), .parked_i(held_q),
      .stopped_i(stopped), .fault_i(3'd0), .waiting_i(8'd0)
  );

  host_bytes #(.BYTES(22)) inputs (
      .clk_i(clk_i), .rst_i(rst), .write_i(setting), .offset_i(offset[4:0]), .wdata_i(wdata),
      .value_o({unused_numeric_keys, numeric_keys, unused_keys, keys, switches})
  );

  host_bytes #(.FIRST(22)) straps (
      .clk_i(clk_i), .rst_i(rst), .write_i(setting && reset), .offset_i(offset[4:0]),
      .wdata_i(wdata), .value_o({unused_straps, b_read_only, byte_mode})
  );

  // A held core may still be fetching ahead, so that port alone has to wait for the monitor.
  attowpu_core #(
      .UNITS(UNITS), .ATTOCODE_BYTES(ATTOCODE_BYTES),
      .MEMORY_A_BYTES(MEMORY_A_BYTES), .MEMORY_B_BYTES(MEMORY_B_BYTES)
  ) core (
      .clk_i(clk_i), .rst_i(reset), .units_i(UNITS[15:0]), .attocode_size_i(ATTOCODE_BYTES[24:0]),
      .memory_a_size_i(MEMORY_A_BYTES[28:0]), .memory_b_size_i(MEMORY_B_BYTES[28:0]),
      .memory_b_writable_i(!b_read_only), .clock_hz_i(ATTOCYCLE_HZ[29:0]),
      .key_byte_mode_i(byte_mode),
      .code_req_o(code_req), .code_we_o(code_we), .code_addr_o({unused_code_addr, code_addr}),
      .code_wdata_o(code_wdata), .code_ready_i(!granted), .code_rdata_i(code_byte),
      .mem_req_o(mem_req), .mem_we_o(mem_we), .mem_select_o(mem_select),
      .mem_addr_o({unused_mem_addr, mem_addr}), .mem_wdata_o(mem_wdata),
      .mem_ready_i(1'b1), .mem_rdata_i(mem_select ? b_byte : a_byte),
      .lcd_req_o(lcd_req), .lcd_we_o(lcd_we), .lcd_addr_o(lcd_addr), .lcd_wdata_o(lcd_wdata),
      .lcd_ready_i(1'b1), .lcd_rdata_i(pixel),
      .keys_i(keys), .numeric_keys_i(numeric_keys),
      .switches0_i(switches[31:0]), .switches1_i(switches[63:32]),
      .switches2_i(switches[95:64]), .switches3_i(switches[127:96]),
      .leds0_o(leds[31:0]), .leds1_o(leds[63:32]), .leds2_o(leds[95:64]), .leds3_o(leds[127:96]),
      .lcd_shown_o(lcd_shown), .speaker_frequency_o(frequency), .speaker_o(speaker),
      .stopped_o(stopped),
      .hold_i(hold), .peek_memory_i({page[7], page[4]}), .peek_addr_i(offset[7:0]),
      .peek_data_o(peek_data),
      .retire_valid_o(retired), .retire_address_o(unused_address), .retire_insn_o(unused_insn),
      .retire_bus_o(unused_bus), .retire_next_address_o(pc), .retire_halt_o(unused_halt),
      .retire_command_o(unused_command), .retire_data_o(unused_data),
      .retire_control_o(unused_control), .retire_reg0_o(unused_reg0),
      .retire_reg1_o(unused_reg1), .retire_reg2_o(unused_reg2), .retire_clear_o(unused_clear),
      .retire_write_size_o(unused_write_size), .retire_write_address_o(unused_write_address),
      .retire_write_value_o(unused_write_value), .retire_queue_step_o(unused_queue_step),
      .retire_queue_address_o(unused_queue_address), .retire_queue_value_o(unused_queue_value)
  );

  byte_memory #(.PAGE(8'h20), .BYTES(ATTOCODE_BYTES)) attocode (
      .clk_i(clk_i), .granted_i(granted), .page_i(page), .offset_i(offset),
      .write_i(write), .clear_i(clear), .wdata_i(wdata), .rdata_o(code_rdata),
      .core_write_i(code_req && code_we), .core_addr_i(code_addr),
      .core_wdata_i(code_wdata), .core_rdata_o(code_byte)
  );

  generate
    if (UNITS[MEMORY_A] && MEMORY_A_BYTES > 0) begin : with_a
      byte_memory #(.PAGE(8'h30), .BYTES(MEMORY_A_BYTES)) memory (
          .clk_i(clk_i), .granted_i(granted), .page_i(page), .offset_i(offset),
          .write_i(write), .clear_i(clear), .wdata_i(wdata), .rdata_o(a_rdata),
          .core_write_i(stores && !mem_select), .core_addr_i(mem_addr),
          .core_wdata_i(mem_wdata), .core_rdata_o(a_byte)
      );
    end else begin : without_a
      assign {a_rdata, a_byte} = 16'd0;
    end

    if (UNITS[MEMORY_B] && MEMORY_B_BYTES > 0) begin : with_b
      byte_memory #(.PAGE(8'h40), .BYTES(MEMORY_B_BYTES)) memory (
          .clk_i(clk_i), .granted_i(granted), .page_i(page), .offset_i(offset),
          .write_i(write), .clear_i(clear), .wdata_i(wdata), .rdata_o(b_rdata),
          .core_write_i(stores && mem_select), .core_addr_i(mem_addr),
          .core_wdata_i(mem_wdata), .core_rdata_o(b_byte)
      );
    end else begin : without_b
      assign {b_rdata, b_byte} = 16'd0;
    end

    if (UNITS[LCD]) begin : with_lcd
      attowpu_frame_memory #(.PAGE(8'h50)) memory (
          .clk_i(clk_i), .granted_i(granted), .page_i(page), .offset_i(offset[14:0]),
          .clear_i(clear), .rdata_o(lcd_rdata),
          .core_write_i(lcd_req && lcd_we), .core_addr_i(lcd_addr),
          .core_wdata_i(lcd_wdata), .core_rdata_o(pixel)
      );
    end else begin : without_lcd
      assign {lcd_rdata, pixel} = 32'd0;
    end
  endgenerate

endmodule

`default_nettype wire
