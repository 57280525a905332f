// Runs image.memh on letters_core in four states. It writes the console to the file output.
`default_nettype none

module letters_bench;

  wire        clk, rst, req, we, tx_valid, stopped, retires;
  wire [1:0]  fault;
  wire [4:0]  addr, wdata, tx_data, peek;
  wire [31:0] noise, steps;

  wire ready    = req ? noise[0] : 1'bx;
  wire tx_ready = tx_valid ? noise[1] : 1'bx;

  reg [4:0] cells[0:25];
  reg [4:0] rdata;
  reg [2:0] selected;

  letters_core core (
      .clk_i(clk), .rst_i(rst), .start_i(5'd1),
      .mem_req_o(req), .mem_we_o(we), .mem_addr_o(addr), .mem_wdata_o(wdata),
      .mem_ready_i(ready), .mem_rdata_i(rdata),
      .tx_valid_o(tx_valid), .tx_data_o(tx_data), .tx_ready_i(tx_ready),
      .stopped_o(stopped), .fault_o(fault), .peek_sel_i(stopped ? selected : noise[4:2]),
      .peek_data_o(peek), .retire_valid_o(retires)
  );

  bench_control control (
      .clk_o(clk), .rst_o(rst), .noise_o(noise), .step_i(retires), .steps_o(steps),
      .controls_i(^{req, tx_valid, stopped, fault, retires}),
      .data_i(^{peek, req ? {we, addr} : 6'd0, req && we ? wdata : 5'd0, tx_valid ? tx_data : 5'd0}),
      .record_i(retires && ^{
        core.retire_ip_o, core.retire_opcode_o, core.retire_first_o, core.retire_second_o,
        core.retire_next_ip_o, core.retire_rd_o, core.retire_rd_value_o, core.retire_comparison_o,
        core.retire_write_o, core.retire_write_addr_o, core.retire_write_value_o,
        core.retire_out_o, core.retire_out_value_o, core.retire_halt_o, core.retire_fault_o
      })
  );

  function [7:0] ascii(input [4:0] letter);
    ascii = letter == 0 ? "Z" : "A" + letter - 1;
  endfunction

  integer console;

  always @(posedge clk) begin
    rdata <= !rst && req && ready && !we ? cells[addr] : 5'bx;
    if (!rst && req && ready && we) cells[addr] <= wdata;
    if (!rst && tx_valid && tx_ready) $fwrite(console, "%c", ascii(tx_data));
  end

  initial begin
    $readmemh("image.memh", cells);
    console  = $fopen("output", "wb");
    selected = 0;
    wait (!rst && stopped);
    $fwrite(console, "\n");
    @(negedge clk) $write("%0d ", steps);
    repeat (5) @(posedge clk) begin
      $write("%c", ascii(peek));
      selected <= selected + 1;
    end
    $display;
    $finish(0);
  end

endmodule

`default_nettype wire
