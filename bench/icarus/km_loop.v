// km_core in the default configuration. The segments lie one after another in one memory.
`default_nettype none

module km_loop;

  localparam END_OF_FILE = -1;

  wire        clk, rst, req, we, rx_req, rx_take, stopped, retires, last;
  wire [1:0]  segment;
  wire [7:0]  wdata, rdata;
  wire [17:0] addr;

  integer console, next_input;

  km_core core (
      .clk_i(clk), .rst_i(rst), .code_size_i(19'd262144), .data_size_i(19'd262144),
      .stack_size_i(19'd16384), .outd_suffix_i(64'd10), .outd_suffix_len_i(4'd1),
      .mem_req_o(req), .mem_segment_o(segment), .mem_addr_o(addr), .mem_we_o(we),
      .mem_wdata_o(wdata), .mem_ready_i(1'b1), .mem_rdata_i(rdata), .tx_ready_i(1'b1),
      .rx_req_o(rx_req), .rx_take_o(rx_take), .rx_data_i(next_input[7:0]),
      .rx_valid_i(rx_req && next_input != END_OF_FILE),
      .rx_end_i(rx_req && next_input == END_OF_FILE),
      .stopped_o(stopped), .peek_sel_i(3'd0), .retire_valid_o(retires), .retire_last_o(last)
  );

  plain_memory #(.WORDS(2 * 262144 + 16384), .IMAGE("image.memh")) memory (
      clk, req, we, {12'd0, segment, addr}, wdata, rdata
  );

  step_counter counter (clk, rst, retires && last, stopped);

  initial begin
    console    = $fopen("console", "rb");
    next_input = $fgetc(console);
  end

  always @(posedge clk) if (rx_take) next_input <= $fgetc(console);

endmodule

`default_nettype wire
