// attowpu_core in the default configuration. Only the first megabyte of each memory is there, since
// Icarus would spend a long time on setting up the rest.
`default_nettype none

module attowpu_loop;

  localparam BYTES = 1 << 20;

  wire        clk, rst, code_req, code_we, mem_req, mem_we, mem_select, lcd_req, lcd_we;
  wire        stopped, retires;
  wire [7:0]  code_wdata, code_rdata, mem_wdata, mem_rdata;
  wire [14:0] lcd_addr;
  wire [23:0] code_addr, lcd_wdata, lcd_rdata;
  wire [27:0] mem_addr;

  attowpu_core core (
      .clk_i(clk), .rst_i(rst), .units_i(16'hFFFF), .attocode_size_i(25'd1 << 24),
      .memory_a_size_i(29'd1 << 24), .memory_b_size_i(29'd1 << 24), .memory_b_writable_i(1'b1),
      .clock_hz_i(30'd8000000), .key_byte_mode_i(1'b0),
      .code_req_o(code_req), .code_we_o(code_we), .code_addr_o(code_addr),
      .code_wdata_o(code_wdata), .code_ready_i(1'b1), .code_rdata_i(code_rdata),
      .mem_req_o(mem_req), .mem_we_o(mem_we), .mem_select_o(mem_select), .mem_addr_o(mem_addr),
      .mem_wdata_o(mem_wdata), .mem_ready_i(1'b1), .mem_rdata_i(mem_rdata),
      .lcd_req_o(lcd_req), .lcd_we_o(lcd_we), .lcd_addr_o(lcd_addr), .lcd_wdata_o(lcd_wdata),
      .lcd_ready_i(1'b1), .lcd_rdata_i(lcd_rdata), .keys_i(26'd0), .numeric_keys_i(11'd0),
      .switches0_i(32'd0), .switches1_i(32'd0), .switches2_i(32'd0), .switches3_i(32'd0),
      .stopped_o(stopped), .hold_i(1'b0), .peek_memory_i(2'd0), .peek_addr_i(8'd0),
      .retire_valid_o(retires)
  );

  plain_memory #(.WORDS(BYTES), .IMAGE("image.memh")) code (
      clk, code_req, code_we, {8'd0, code_addr}, code_wdata, code_rdata
  );
  plain_memory #(.WORDS(2 * BYTES)) a_and_b (
      clk, mem_req, mem_we, {3'd0, mem_addr, mem_select}, mem_wdata, mem_rdata
  );
  plain_memory #(.WIDTH(24), .WORDS(32768)) lcd (
      clk, lcd_req, lcd_we, {17'd0, lcd_addr}, lcd_wdata, lcd_rdata
  );

  step_counter #(.LATE(1)) counter (clk, rst, retires, stopped);

endmodule

`default_nettype wire
