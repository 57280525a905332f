// odra_core in the default configuration, from the address +start=N. There is nothing to read.
`default_nettype none

module odra_loop;

  wire        clk, rst, req, we, hidden, stopped, retires, last;
  wire [12:0] addr;
  wire [38:0] wdata, rdata;

  reg [12:0] start;

  odra_core core (
      .clk_i(clk), .rst_i(rst), .ferrite_i(1'b1), .umcs_i(1'b1), .interleave_i(7'd1),
      .start_i(start), .protect_i(13'd0), .shift_time_i(4'd1), .long_divide_time_i(4'd1),
      .multiply_time_i(8'd40), .divide_time_i(8'd43), .float_add_time_i(8'd8),
      .float_multiply_time_i(8'd44), .float_divide_time_i(8'd47), .reader_period_i(16'd20),
      .punch_period_i(16'd39), .teleprinter_period_i(16'd576), .keys_i(39'd0), .tick_i(1'b1),
      .mem_req_o(req), .mem_we_o(we), .mem_hidden_o(hidden), .mem_addr_o(addr),
      .mem_wdata_o(wdata), .mem_ready_i(1'b1), .mem_rdata_i(rdata),
      .io_ready_i(1'b1), .io_rdata_i(8'd0), .io_empty_i(1'b1),
      .stopped_o(stopped), .peek_sel_i(4'd0), .retire_valid_o(retires), .retire_last_o(last)
  );

  plain_memory #(.WIDTH(39), .WORDS(8192 + 256), .IMAGE("image.memh")) memory (
      clk, req, we, {18'd0, hidden, addr}, wdata, rdata
  );

  step_counter counter (clk, rst, retires && last, stopped);

  initial if (!$value$plusargs("start=%d", start)) $fatal(1, "+start=N is missing");

endmodule

`default_nettype wire
