// Runs image.memh on odra_core in four states, as a 1013 UMCS with interleave 7 and the default
// timings. The files keyboard and printer hold the teleprinter's codes.
`default_nettype none

module odra_bench;

  localparam KEYBOARD = 1, PRINTER = 6, END_OF_FILE = -1;

  wire        clk, rst, stopped, tick_ready, req, we, hidden, io_req, probe, retires, last;
  wire [3:0]  device;
  wire [7:0]  io_wdata;
  wire [12:0] addr;
  wire [31:0] noise, steps;
  wire [38:0] wdata, peek;

  integer keyboard, printer, key;
  integer word_times = 0;

  wire tick     = |noise[7:4];
  wire ready    = req ? noise[0] : 1'bx;
  wire io_ready = io_req ? noise[1] : 1'bx;
  wire asks     = io_req && io_ready && device == KEYBOARD;
  wire types    = asks && !probe && key != END_OF_FILE;

  reg [38:0] words[0:8191];
  reg [38:0] hidden_words[0:255];
  reg [38:0] rdata;

  odra_core core (
      .clk_i(clk), .rst_i(rst), .ferrite_i(1'b1), .umcs_i(1'b1), .interleave_i(7'd7),
      .start_i(13'd0), .protect_i(13'd0), .shift_time_i(4'd1), .long_divide_time_i(4'd1),
      .multiply_time_i(8'd40), .divide_time_i(8'd43), .float_add_time_i(8'd8),
      .float_multiply_time_i(8'd44), .float_divide_time_i(8'd47), .reader_period_i(16'd20),
      .punch_period_i(16'd39), .teleprinter_period_i(16'd576),
      .keys_i(39'd0), .stopped_o(stopped), .tick_i(tick), .tick_ready_o(tick_ready),
      .mem_req_o(req), .mem_we_o(we), .mem_hidden_o(hidden), .mem_addr_o(addr),
      .mem_wdata_o(wdata), .mem_ready_i(ready), .mem_rdata_i(rdata),
      .io_req_o(io_req), .io_device_o(device), .io_probe_o(probe), .io_wdata_o(io_wdata),
      .io_ready_i(io_ready), .io_rdata_i(types ? {3'bx, key[4:0]} : 8'bx),
      .io_empty_i(asks ? key == END_OF_FILE : 1'bx),
      .peek_sel_i(stopped ? 4'd0 : noise[11:8]), .peek_data_o(peek),
      .retire_valid_o(retires), .retire_last_o(last)
  );

  bench_control control (
      .clk_o(clk), .rst_o(rst), .noise_o(noise), .step_i(retires && last), .steps_o(steps),
      .controls_i(^{stopped, tick_ready, req, io_req, retires}),
      .data_i(^{peek, req ? {we, hidden, addr} : 15'd0, req && we ? wdata : 39'd0,
                io_req ? {device, probe, io_wdata} : 13'd0}),
      .record_i(retires && ^{
        last, core.retire_time_o, core.retire_address_o, core.retire_insn_o, core.retire_from_r_o,
        core.retire_to_r_o, core.retire_next_o, core.retire_find_instruction_o,
        core.retire_find_operand_o, core.retire_a_o, core.retire_m_o, core.retire_exponent_o,
        core.retire_flags_o, core.retire_b_o, core.retire_write_o, core.retire_write_address_o,
        core.retire_write_value_o, core.retire_io_o, core.retire_io_value_o, core.retire_stop_o
      })
  );

  always @(posedge clk) begin
    rdata <= 39'bx;
    if (req && ready) begin
      if (!we)         rdata <= hidden ? hidden_words[addr] : words[addr];
      else if (hidden) hidden_words[addr] <= wdata;
      else             words[addr] <= wdata;
    end
    if (types) key <= $fgetc(keyboard);
    if (io_req && io_ready && device == PRINTER) $fwrite(printer, "%c", io_wdata);
    if (tick && tick_ready) word_times <= word_times + 1;
  end

  initial begin
    $readmemh("image.memh", words);
    keyboard = $fopen("keyboard", "rb");
    printer  = $fopen("printer", "wb");
    key      = $fgetc(keyboard);
    wait (!rst && stopped);
    repeat (2) @(negedge clk);
    $display("%0d %0d %0d", steps, word_times, peek);
    $finish(0);
  end

endmodule

`default_nettype wire
