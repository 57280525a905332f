// Runs image.memh on attowpu_core in four states, with every unit. After the halt it reads each
// cell of the inner memories, and writes the text display to the file output.
`default_nettype none

module attowpu_bench;

  localparam CODE_BYTES = 32768;
  localparam REGISTERS = 0, QUEUE = 1, TEXT = 2;

  wire        clk, rst, req, we, mem_req, lcd_req, stopped, retires;
  wire [7:0]  wdata;
  wire [23:0] addr;
  wire [31:0] noise, steps, peek;

  wire ready = req ? |noise[2:0] : 1'bx;

  reg [7:0] code[0:CODE_BYTES-1];
  reg [7:0] rdata, peek_addr;
  reg [1:0] peek_memory;
  reg       peeking = 1'b0;

  // The program uses no other memory and no input, so those pins are never valid.
  attowpu_core core (
      .clk_i(clk), .rst_i(rst), .units_i(16'hFFFF), .attocode_size_i(CODE_BYTES[24:0]),
      .memory_a_size_i(29'd256), .memory_b_size_i(29'd256), .memory_b_writable_i(1'b1),
      .clock_hz_i(30'd8000000), .key_byte_mode_i(1'b0),
      .code_req_o(req), .code_we_o(we), .code_addr_o(addr), .code_wdata_o(wdata),
      .code_ready_i(ready), .code_rdata_i(rdata),
      .mem_req_o(mem_req), .mem_ready_i(1'bx), .mem_rdata_i(8'bx),
      .lcd_req_o(lcd_req), .lcd_ready_i(1'bx), .lcd_rdata_i(24'bx),
      .keys_i(26'bx), .numeric_keys_i(11'bx),
      .switches0_i(32'bx), .switches1_i(32'bx), .switches2_i(32'bx), .switches3_i(32'bx),
      .stopped_o(stopped), .hold_i(1'b0),
      .peek_memory_i(peek_memory), .peek_addr_i(peek_addr), .peek_data_o(peek),
      .retire_valid_o(retires)
  );

  bench_control control (
      .clk_o(clk), .rst_o(rst), .noise_o(noise), .step_i(retires), .steps_o(steps),
      .controls_i(^{req, mem_req, lcd_req, stopped, retires}),
      .data_i(^{
        req ? {we, addr} : 25'd0, req && we ? wdata : 8'd0, peeking ? peek : 32'd0,
        core.leds0_o, core.leds1_o, core.leds2_o, core.leds3_o, core.lcd_shown_o,
        core.speaker_frequency_o, core.speaker_o
      }),
      .record_i(retires && ^{
        ^core.retire_address_o, ^core.retire_insn_o, ^core.retire_bus_o,
        ^core.retire_next_address_o, core.retire_halt_o, core.retire_command_o, ^core.retire_data_o,
        ^core.retire_control_o, ^core.retire_reg0_o, ^core.retire_reg1_o, ^core.retire_reg2_o,
        core.retire_clear_o, ^core.retire_write_size_o, ^core.retire_write_address_o,
        ^core.retire_write_value_o, ^core.retire_queue_step_o, ^core.retire_queue_address_o,
        ^core.retire_queue_value_o
      })
  );

  always @(posedge clk) begin
    rdata <= req && ready && !we ? code[addr] : 8'bx;
    if (req && ready && we) code[addr] <= wdata;
  end

  integer display, memory, n;

  initial begin
    $readmemh("image.memh", code);
    display = $fopen("output", "wb");
    wait (!rst && stopped);
    @(negedge clk);
    for (memory = REGISTERS; memory <= TEXT; memory = memory + 1) begin
      for (n = 0; n < (memory == REGISTERS ? 256 : memory == QUEUE ? 32 : 160); n = n + 1) begin
        {peek_memory, peek_addr} = {memory[1:0], n[7:0]};
        @(negedge clk) peeking = 1'b1;
        if (memory == TEXT) $fwrite(display, "%c", peek == 0 ? " " : peek[7:0]);
        if (memory == TEXT && n % 40 == 39) $fwrite(display, "\n");
      end
    end
    @(negedge clk) $display("%0d %0d", steps, core.retire_next_address_o);
    $finish(0);
  end

endmodule

`default_nettype wire
