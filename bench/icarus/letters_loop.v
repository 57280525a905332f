// letters_core in the default configuration.
`default_nettype none

module letters_loop;

  wire       clk, rst, req, we, stopped, retires;
  wire [4:0] addr, wdata, rdata;

  letters_core core (
      .clk_i(clk), .rst_i(rst), .start_i(5'd1),
      .mem_req_o(req), .mem_we_o(we), .mem_addr_o(addr), .mem_wdata_o(wdata),
      .mem_ready_i(1'b1), .mem_rdata_i(rdata), .tx_ready_i(1'b1),
      .stopped_o(stopped), .peek_sel_i(3'd0), .retire_valid_o(retires)
  );

  plain_memory #(.WIDTH(5), .WORDS(26), .IMAGE("image.memh")) memory (
      clk, req, we, {27'd0, addr}, wdata, rdata
  );

  step_counter counter (clk, rst, retires, stopped);

endmodule

`default_nettype wire
