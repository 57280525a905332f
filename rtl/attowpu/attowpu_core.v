// The attoWPU. docs/attowpu-rtl.md describes the ports and their protocols.
`default_nettype none

module attowpu_core #(
    // Bit n builds the unit at address n. Units 0, 1, 2 and 5 are always built.
    parameter UNITS = 16'hFFFF,
    // The largest size of each memory, at most these defaults
    parameter ATTOCODE_BYTES = 16777216,
    parameter MEMORY_A_BYTES = 268435456,
    parameter MEMORY_B_BYTES = 268435456
) (
    input  wire        clk_i,
    input  wire        rst_i,

    // Straps, constant from reset on
    input  wire [15:0] units_i,
    input  wire [24:0] attocode_size_i,
    input  wire [28:0] memory_a_size_i,
    input  wire [28:0] memory_b_size_i,
    input  wire        memory_b_writable_i,
    input  wire [29:0] clock_hz_i,
    input  wire        key_byte_mode_i,

    // Attocode memory
    output wire        code_req_o,
    output wire        code_we_o,
    output wire [23:0] code_addr_o,
    output wire [7:0]  code_wdata_o,
    input  wire        code_ready_i,
    input  wire [7:0]  code_rdata_i,

    // Memories A and B
    output wire        mem_req_o,
    output wire        mem_we_o,
    output wire        mem_select_o,
    output wire [27:0] mem_addr_o,
    output wire [7:0]  mem_wdata_o,
    input  wire        mem_ready_i,
    input  wire [7:0]  mem_rdata_i,

    // LCD buffers
    output wire        lcd_req_o,
    output wire        lcd_we_o,
    output wire [14:0] lcd_addr_o,
    output wire [23:0] lcd_wdata_o,
    input  wire        lcd_ready_i,
    input  wire [23:0] lcd_rdata_i,

    // Inputs
    input  wire [25:0] keys_i,
    input  wire [10:0] numeric_keys_i,
    input  wire [31:0] switches0_i,
    input  wire [31:0] switches1_i,
    input  wire [31:0] switches2_i,
    input  wire [31:0] switches3_i,

    // Outputs
    output wire [31:0] leds0_o,
    output wire [31:0] leds1_o,
    output wire [31:0] leds2_o,
    output wire [31:0] leds3_o,
    output wire        lcd_shown_o,
    output wire [15:0] speaker_frequency_o,
    output wire        speaker_o,
    output wire        stopped_o,

    // Peek
    input  wire        hold_i,
    input  wire [1:0]  peek_memory_i,
    input  wire [7:0]  peek_addr_i,
    output wire [31:0] peek_data_o,

    // Retire
    output wire        retire_valid_o,
    output wire [23:0] retire_address_o,
    output wire [7:0]  retire_insn_o,
    output wire [63:0] retire_bus_o,
    output wire [23:0] retire_next_address_o,
    output wire        retire_halt_o,
    output wire        retire_command_o,
    output wire [31:0] retire_data_o,
    output wire [7:0]  retire_control_o,
    output wire [31:0] retire_reg0_o,
    output wire [31:0] retire_reg1_o,
    output wire [31:0] retire_reg2_o,
    output wire        retire_clear_o,
    output wire [2:0]  retire_write_size_o,
    output wire [27:0] retire_write_address_o,
    output wire [31:0] retire_write_value_o,
    output wire [1:0]  retire_queue_step_o,
    output wire [4:0]  retire_queue_address_o,
    output wire [31:0] retire_queue_value_o
);

  localparam PC = 0, ATTOCODE = 1, TEMP = 2, REGISTERS = 3, ALU = 4, OUT = 5, FPU = 6;
  localparam MEMORY_A = 7, MEMORY_B = 8, QUEUE = 9, LEDS = 10, TEXT = 11, LCD = 12;
  localparam INPUT = 13, TIMERS = 14, SPEAKER = 15;
  localparam [15:0] ALWAYS_PRESENT = 16'h0027;

  localparam [24:0] CODE_LIMIT = ATTOCODE_BYTES[24:0];
  localparam [28:0] A_LIMIT    = MEMORY_A_BYTES[28:0];
  localparam [28:0] B_LIMIT    = MEMORY_B_BYTES[28:0];
  localparam LARGER_BYTES = MEMORY_A_BYTES > MEMORY_B_BYTES ? MEMORY_A_BYTES : MEMORY_B_BYTES;

  // An absent unit gets no command, so it stays at reset and synthesis drops it.
  wire [15:0] present   = UNITS[15:0] & units_i | ALWAYS_PRESENT;
  wire [24:0] code_size = attocode_size_i > CODE_LIMIT ? CODE_LIMIT : attocode_size_i;
  wire [28:0] a_size    = memory_a_size_i > A_LIMIT ? A_LIMIT : memory_a_size_i;
  wire [28:0] b_size    = memory_b_size_i > B_LIMIT ? B_LIMIT : memory_b_size_i;

  // Grouped by the module that drives them
  wire        insn_valid, fetch_full, fetch_settled, fetch_req;
  wire [7:0]  insn;
  wire [23:0] fetch_addr;

  wire        halts, fires, quick_jumps;
  wire [5:0]  code;
  wire [7:0]  unit;
  wire [14:0] quick_target;
  wire [31:0] bus, data;
  wire [63:0] wires;

  wire        due, step, halt, peek;
  wire [15:0] command;

  wire        pc_wait, jump, pc_control;
  wire [23:0] pc;
  wire [31:0] pc_drive;

  wire        attocode_wait, attocode_busy, attocode_req, code_modified;
  wire [1:0]  attocode_control;
  wire [23:0] attocode_address;
  wire [31:0] attocode_drive;

  wire [2:0]  temp_control;
  wire [31:0] temp_drive, temp, temp_mask;

  wire        registers_busy, registers_write;
  wire [3:0]  registers_control;
  wire [7:0]  registers_address, registers_previous;
  wire [31:0] registers_drive, registers_cell, registers_mask, registers_value;

  wire        alu_wait, alu_write, fpu_wait, fpu_write, out_control;
  wire [31:0] alu_result, fpu_result, out_drive, out;

  wire        a_wait, a_busy, a_write, b_wait, b_busy, b_write;
  wire [1:0]  a_cell_size, b_cell_size;
  wire [7:0]  a_control, b_control;
  wire [31:0] a_drive, b_drive;
  wire [63:0] a_address, b_address;

  wire        mem_req, mem_written, mem_byte_valid, mem_byte_last;
  wire [7:0]  mem_byte;

  wire        queue_wait, queue_busy, queue_advances, queue_stores, queue_write;
  wire [4:0]  queue_address, queue_write_addr;
  wire [7:0]  queue_control;
  wire [15:0] queue_countdown, queue_fill;
  wire [31:0] queue_drive, queue_cell;

  wire        text_busy, text_write, text_clear;
  wire [1:0]  text_control;
  wire [7:0]  text_cell, text_address;
  wire [31:0] text_drive;

  wire        lcd_wait, lcd_busy, lcd_req, lcd_clear;
  wire [3:0]  lcd_control;
  wire [31:0] lcd_drive;

  wire [1:0]  input_control;
  wire [31:0] input_drive, input_value;

  wire [7:0]  timers_control;
  wire [15:0] timer_count, timer_fill, timer_overflows;
  wire [31:0] timers_drive, timers_value;

  wire waits = pc_wait || attocode_wait || alu_wait || fpu_wait || a_wait || b_wait ||
               queue_wait || lcd_wait;
  wire busy  = attocode_busy || registers_busy && present[REGISTERS] || a_busy || b_busy ||
               queue_busy && present[QUEUE] || text_busy && present[TEXT] || lcd_busy;

  wire [31:0] drive = attocode_drive & temp_drive & registers_drive & out_drive & a_drive &
                      b_drive & queue_drive & text_drive & lcd_drive & input_drive & timers_drive;

  // Reset masks the requests, so the state at power-up cannot write to a memory.
  assign code_req_o   = !rst_i && (fetch_req || attocode_req);
  assign mem_req_o    = !rst_i && mem_req;
  assign lcd_req_o    = !rst_i && lcd_req;
  assign code_addr_o  = fetch_full ? attocode_address : fetch_addr;
  assign code_wdata_o = code_we_o ? data[7:0] : 8'd0;

  attowpu_fetch fetch (
      .clk_i(clk_i), .rst_i(rst_i), .size_i(code_size),
      .pc_i(pc), .step_i(step), .flush_i(jump || code_modified),
      .valid_o(insn_valid), .insn_o(insn), .full_o(fetch_full), .settled_o(fetch_settled),
      .req_o(fetch_req), .addr_o(fetch_addr), .ready_i(code_ready_i), .rdata_i(code_rdata_i)
  );

  attowpu_wires core_wires (
      .clk_i(clk_i), .rst_i(rst_i), .insn_i(insn), .step_i(step), .drive_i(drive & pc_drive),
      .halts_o(halts), .fires_o(fires), .unit_o(unit), .quick_jumps_o(quick_jumps), .bus_o(bus),
      .code_o(code), .quick_target_o(quick_target), .data_o(data), .wires_o(wires)
  );

  attowpu_sequencer sequencer (
      .clk_i(clk_i), .rst_i(rst_i), .present_i(present), .hold_i(hold_i),
      .insn_valid_i(insn_valid), .fetch_full_i(fetch_full),
      .halts_i(halts), .fires_i(fires), .unit_i(unit), .wait_i(waits), .busy_i(busy),
      .due_o(due), .command_o(command), .step_o(step), .halt_o(halt),
      .stopped_o(stopped_o), .peek_o(peek)
  );

  attowpu_pc pc_unit (
      .clk_i(clk_i), .rst_i(rst_i),
      .command_i(command[PC]), .code_i(code[1:0]), .data_i(data[23:0]), .step_i(step),
      .wait_o(pc_wait), .drive_o(pc_drive),
      .quick_jump_i(due && quick_jumps), .quick_target_i(quick_target),
      .fetch_settled_i(fetch_settled), .jump_o(jump), .address_out_o(pc_control), .pc_o(pc)
  );

  attowpu_attocode attocode_unit (
      .clk_i(clk_i), .rst_i(rst_i), .size_i(code_size),
      .command_i(command[ATTOCODE]), .code_i(code[3:0]), .data_i(data[23:0]),
      .wait_o(attocode_wait), .busy_o(attocode_busy), .drive_o(attocode_drive),
      .port_free_i(fetch_full), .req_o(attocode_req), .we_o(code_we_o),
      .ready_i(code_ready_i), .rdata_i(code_rdata_i), .modified_o(code_modified),
      .control_o(attocode_control), .address_o(attocode_address)
  );

  attowpu_temp temp_unit (
      .clk_i(clk_i), .rst_i(rst_i),
      .command_i(command[TEMP]), .code_i(code[3:0]), .data_i(data), .drive_o(temp_drive),
      .control_o(temp_control), .value_o(temp), .mask_o(temp_mask)
  );

  attowpu_registers registers_unit (
      .clk_i(clk_i), .rst_i(rst_i),
      .command_i(command[REGISTERS]), .code_i(code[4:0]), .data_i(data),
      .busy_o(registers_busy), .drive_o(registers_drive),
      .peek_i(peek), .peek_addr_i(peek_addr_i), .cell_o(registers_cell),
      .control_o(registers_control), .address_o(registers_address),
      .previous_o(registers_previous), .mask_o(registers_mask),
      .write_o(registers_write), .write_value_o(registers_value)
  );

  attowpu_alu alu_unit (
      .clk_i(clk_i), .rst_i(rst_i),
      .command_i(command[ALU]), .code_i(code), .data_i(data), .temp_i(temp),
      .wait_o(alu_wait), .write_o(alu_write), .result_o(alu_result)
  );

  attowpu_out out_unit (
      .clk_i(clk_i), .rst_i(rst_i),
      .command_i(command[OUT]), .code_i(code[0]), .drive_o(out_drive),
      .alu_write_i(alu_write), .alu_result_i(alu_result),
      .fpu_write_i(fpu_write), .fpu_result_i(fpu_result),
      .data_out_o(out_control), .value_o(out)
  );

  generate
    if (UNITS[FPU]) begin : with_fpu
      attowpu_float float_unit (
          .clk_i(clk_i), .rst_i(rst_i),
          .command_i(command[FPU]), .code_i(code[4:0]), .data_i(data), .temp_i(temp),
          .wait_o(fpu_wait), .write_o(fpu_write), .result_o(fpu_result)
      );
    end else begin : without_fpu
      assign {fpu_wait, fpu_write, fpu_result} = 34'd0;
    end
  endgenerate

  attowpu_memory memory_a_unit (
      .clk_i(clk_i), .rst_i(rst_i), .size_i(a_size),
      .command_i(command[MEMORY_A]), .code_i(code[4:0]), .data_i(data),
      .wait_o(a_wait), .busy_o(a_busy), .drive_o(a_drive),
      .write_o(a_write), .written_i(mem_written),
      .byte_valid_i(mem_byte_valid), .byte_last_i(mem_byte_last), .byte_i(mem_byte),
      .control_o(a_control), .cell_size_o(a_cell_size), .address_o(a_address)
  );

  attowpu_memory memory_b_unit (
      .clk_i(clk_i), .rst_i(rst_i), .size_i(b_size),
      .command_i(command[MEMORY_B]), .code_i(code[4:0]), .data_i(data),
      .wait_o(b_wait), .busy_o(b_busy), .drive_o(b_drive),
      .write_o(b_write), .written_i(mem_written),
      .byte_valid_i(mem_byte_valid), .byte_last_i(mem_byte_last), .byte_i(mem_byte),
      .control_o(b_control), .cell_size_o(b_cell_size), .address_o(b_address)
  );

  attowpu_memory_port #(.BITS(LARGER_BYTES > 1 ? $clog2(LARGER_BYTES) : 1)) memory_port (
      .clk_i(clk_i), .rst_i(rst_i),
      .a_size_i(a_size), .b_size_i(b_size), .b_writable_i(memory_b_writable_i),
      .a_read_i(a_busy), .a_write_i(a_write), .a_address_i(a_address), .a_cell_size_i(a_cell_size),
      .b_read_i(b_busy), .b_write_i(b_write), .b_address_i(b_address), .b_cell_size_i(b_cell_size),
      .data_i(data), .written_o(mem_written),
      .byte_valid_o(mem_byte_valid), .byte_last_o(mem_byte_last), .byte_o(mem_byte),
      .req_o(mem_req), .we_o(mem_we_o), .select_o(mem_select_o), .addr_o(mem_addr_o),
      .wdata_o(mem_wdata_o), .ready_i(mem_ready_i), .rdata_i(mem_rdata_i)
  );

  attowpu_queue queue_unit (
      .clk_i(clk_i), .rst_i(rst_i),
      .command_i(command[QUEUE]), .code_i(code[4:0]), .data_i(data), .step_i(step), .bus_i(bus),
      .wait_o(queue_wait), .busy_o(queue_busy), .drive_o(queue_drive),
      .peek_i(peek), .peek_addr_i(peek_addr_i[4:0]), .cell_o(queue_cell),
      .control_o(queue_control), .address_o(queue_address),
      .countdown_o(queue_countdown), .fill_o(queue_fill),
      .advances_o(queue_advances), .stores_o(queue_stores),
      .write_o(queue_write), .write_addr_o(queue_write_addr)
  );

  attowpu_leds leds_unit (
      .clk_i(clk_i), .rst_i(rst_i),
      .command_i(command[LEDS]), .code_i(code[1:0]), .data_i(data),
      .row0_o(leds0_o), .row1_o(leds1_o), .row2_o(leds2_o), .row3_o(leds3_o)
  );

  attowpu_text text_unit (
      .clk_i(clk_i), .rst_i(rst_i),
      .command_i(command[TEXT]), .code_i(code[3:0]), .data_i(data[7:0]),
      .busy_o(text_busy), .drive_o(text_drive),
      .peek_i(peek), .peek_addr_i(peek_addr_i), .cell_o(text_cell),
      .control_o(text_control), .address_o(text_address),
      .write_o(text_write), .clear_o(text_clear)
  );

  attowpu_lcd lcd_unit (
      .clk_i(clk_i), .rst_i(rst_i),
      .command_i(command[LCD]), .code_i(code[3:0]), .data_i(data[23:0]),
      .wait_o(lcd_wait), .busy_o(lcd_busy), .drive_o(lcd_drive),
      .req_o(lcd_req), .we_o(lcd_we_o), .addr_o(lcd_addr_o), .wdata_o(lcd_wdata_o),
      .ready_i(lcd_ready_i), .rdata_i(lcd_rdata_i), .shown_o(lcd_shown_o),
      .control_o(lcd_control), .clear_o(lcd_clear)
  );

  attowpu_input input_unit (
      .clk_i(clk_i), .rst_i(rst_i), .key_byte_mode_i(key_byte_mode_i),
      .command_i(command[INPUT]), .code_i(code[3:0]), .data_i(data[7:0]), .drive_o(input_drive),
      .keys_i(keys_i), .numeric_keys_i(numeric_keys_i),
      .switches0_i(switches0_i), .switches1_i(switches1_i),
      .switches2_i(switches2_i), .switches3_i(switches3_i),
      .control_o(input_control), .value_o(input_value)
  );

  attowpu_timers timers_unit (
      .clk_i(clk_i), .rst_i(rst_i), .clock_hz_i(clock_hz_i),
      .command_i(command[TIMERS]), .code_i(code[4:0]), .data_i(data[15:0]),
      .step_i(step && present[TIMERS]), .drive_o(timers_drive),
      .control_o(timers_control), .value_o(timers_value),
      .count_o(timer_count), .fill_o(timer_fill), .overflows_o(timer_overflows)
  );

  attowpu_speaker speaker_unit (
      .clk_i(clk_i), .rst_i(rst_i), .clock_hz_i(clock_hz_i),
      .command_i(command[SPEAKER]), .data_i(data[15:0]), .step_i(step && present[SPEAKER]),
      .frequency_o(speaker_frequency_o), .level_o(speaker_o)
  );

  attowpu_peek peek_port (
      .clk_i(clk_i), .rst_i(rst_i),
      .present_i({present[TEXT], present[QUEUE], present[REGISTERS]}),
      .memory_i(peek_memory_i), .addr_i(peek_addr_i), .data_o(peek_data_o),
      .register_i(registers_cell), .queue_i(queue_cell), .text_i(text_cell)
  );

  // A record appears before the next attocycle changes any register, so much of
  // it is the machine's own state.
  assign retire_next_address_o = pc;
  assign retire_halt_o         = stopped_o;

  attowpu_retire retire (
      .clk_i(clk_i), .rst_i(rst_i),
      .step_i(step), .halt_i(halt), .busy_i(busy), .jump_i(jump), .command_i(|command),
      .insn_i(insn), .pc_i(pc), .pc_out_i(pc_control), .wires_i(wires), .drive_i(drive),
      .data_i(data), .queue_advances_i(queue_advances), .queue_stores_i(queue_stores),
      .queue_address_i(queue_address),
      .valid_o(retire_valid_o), .address_o(retire_address_o), .insn_o(retire_insn_o),
      .bus_o(retire_bus_o), .command_o(retire_command_o), .data_o(retire_data_o),
      .queue_step_o(retire_queue_step_o), .queue_address_o(retire_queue_address_o),
      .queue_value_o(retire_queue_value_o)
  );

  attowpu_retire_unit retire_unit (
      .command_i(retire_command_o), .unit_i(wires[59:56]), .row_i(code[1:0]),
      .pc_control_i(pc_control),
      .attocode_control_i(attocode_control), .attocode_address_i(attocode_address),
      .temp_control_i(temp_control), .temp_i(temp), .temp_mask_i(temp_mask),
      .registers_control_i(registers_control), .registers_address_i(registers_address),
      .registers_mask_i(registers_mask), .registers_previous_i(registers_previous),
      .out_control_i(out_control), .out_i(out),
      .a_control_i(a_control), .a_address_i(a_address),
      .b_control_i(b_control), .b_address_i(b_address),
      .queue_control_i(queue_control), .queue_address_i(queue_address),
      .queue_countdown_i(queue_countdown), .queue_fill_i(queue_fill),
      .leds0_i(leds0_o), .leds1_i(leds1_o), .leds2_i(leds2_o), .leds3_i(leds3_o),
      .text_control_i(text_control), .text_address_i(text_address),
      .lcd_control_i(lcd_control), .lcd_address_i(lcd_addr_o[13:0]),
      .input_control_i(input_control), .input_value_i(input_value),
      .timers_control_i(timers_control), .timers_value_i(timers_value),
      .timer_count_i(timer_count), .timer_fill_i(timer_fill), .timer_overflows_i(timer_overflows),
      .frequency_i(speaker_frequency_o),
      .control_o(retire_control_o),
      .reg0_o(retire_reg0_o), .reg1_o(retire_reg1_o), .reg2_o(retire_reg2_o)
  );

  attowpu_retire_write retire_write (
      .clk_i(clk_i), .rst_i(rst_i), .record_i(retire_valid_o), .clear_i(text_clear || lcd_clear),
      .code_write_i(code_req_o && code_we_o && code_ready_i),
      .code_addr_i(code_addr_o), .code_value_i(code_wdata_o),
      .mem_write_i(mem_req_o && mem_we_o && mem_ready_i),
      .mem_addr_i(mem_addr_o), .mem_value_i(mem_wdata_o),
      .lcd_write_i(lcd_req_o && lcd_we_o && lcd_ready_i),
      .lcd_addr_i(lcd_addr_o), .lcd_value_i(lcd_wdata_o),
      .registers_write_i(registers_write),
      .registers_addr_i(registers_address), .registers_value_i(registers_value),
      .queue_write_i(queue_write), .queue_addr_i(queue_write_addr), .queue_value_i(data),
      .text_write_i(text_write), .text_addr_i(text_address), .text_value_i(data[7:0]),
      .clear_o(retire_clear_o), .size_o(retire_write_size_o),
      .address_o(retire_write_address_o), .value_o(retire_write_value_o)
  );

endmodule

`default_nettype wire
