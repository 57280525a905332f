// Runs one program on km_system in a four-state simulator, to catch the unknown
// values that Verilator cannot see.
//
//   +input=FILE     console input (default: none)
//   +output=FILE    console output (default: discarded)
//   +max_clocks=N   clocks before a timeout (default: 1000000)
//
// It prints one line: "stop: " and halt, fault N, timeout or unknown-value.
`default_nettype none

module icarus_bench #(
    parameter CODE_BYTES  = 8192,
    parameter DATA_BYTES  = 32768,
    parameter STACK_BYTES = 16384,
    parameter CODE_INIT   = "",
    parameter DATA_INIT   = "",
    parameter STACK_INIT  = ""
);

  localparam END_OF_FILE = -1;

  reg clk = 1'b0;
  reg rst = 1'b1;
  always #1 clk = !clk;

  reg [8*4096-1:0] path;
  integer input_file  = 0;
  integer output_file = 0;
  integer next_input  = END_OF_FILE;
  integer max_clocks;
  integer clocks = 0;

  // The console stalls at random, the same way in every run.
  integer seed = 1;
  reg tx_ready   = 1'b0;
  reg rx_answers = 1'b0;

  wire       tx_valid, rx_req, rx_take, stopped;
  wire [7:0] tx_data;
  wire [2:0] fault;
  wire       rx_valid = rx_req && rx_answers && next_input != END_OF_FILE;
  wire       rx_end   = rx_req && rx_answers && next_input == END_OF_FILE;

  km_system #(
      .CODE_BYTES(CODE_BYTES), .DATA_BYTES(DATA_BYTES), .STACK_BYTES(STACK_BYTES),
      .CODE_INIT(CODE_INIT), .DATA_INIT(DATA_INIT), .STACK_INIT(STACK_INIT)
  ) system (
      .clk_i(clk), .rst_i(rst),
      .tx_valid_o(tx_valid), .tx_data_o(tx_data), .tx_ready_i(tx_ready),
      .rx_req_o(rx_req), .rx_take_o(rx_take), .rx_valid_i(rx_valid),
      .rx_data_i(rx_valid ? next_input[7:0] : 8'hxx), .rx_end_i(rx_end),
      .stopped_o(stopped), .fault_o(fault)
  );

  // The system's outputs, and those of the core that end inside it
  wire parity = ^{
    tx_valid, tx_data, rx_req, rx_take, stopped, fault,
    system.core.mem_req_o, system.core.mem_segment_o, system.core.mem_addr_o,
    system.core.mem_we_o, system.core.mem_wdata_o, system.core.peek_data_o,
    system.core.retire_valid_o, system.core.retire_last_o, system.core.retire_ip_o,
    system.core.retire_insn_o, system.core.retire_next_ip_o, system.core.retire_rd_o,
    system.core.retire_rd_value_o, system.core.retire_sp_o, system.core.retire_flags_o,
    system.core.retire_halt_o, system.core.retire_fault_o, system.core.retire_fault_addr_o,
    system.core.retire_mem_size_o, system.core.retire_mem_segment_o,
    system.core.retire_mem_addr_o, system.core.retire_mem_value_o,
    system.core.retire_io_o, system.core.retire_io_byte_o
  };
  wire unknown_value = parity === 1'bx;

  initial begin
    if (!$value$plusargs("max_clocks=%d", max_clocks)) max_clocks = 1000000;
    if ($value$plusargs("input=%s", path)) begin
      input_file = $fopen(path, "rb");
      if (input_file == 0) $fatal(1, "cannot read %0s", path);
      next_input = $fgetc(input_file);
    end
    if ($value$plusargs("output=%s", path)) begin
      output_file = $fopen(path, "wb");
      if (output_file == 0) $fatal(1, "cannot write %0s", path);
    end
  end

  always @(posedge clk) begin
    rst        <= 1'b0;
    tx_ready   <= $random(seed) < 0;
    rx_answers <= $random(seed) < 0;

    if (!rst) begin
      clocks <= clocks + 1;
      if (tx_valid && tx_ready && output_file != 0) $fwrite(output_file, "%c", tx_data);
      if (rx_take && rx_valid) next_input <= $fgetc(input_file);

      if (unknown_value || stopped || clocks >= max_clocks) begin
        if (output_file != 0) $fclose(output_file);
        if (unknown_value)   $display("stop: unknown-value");
        else if (!stopped)   $display("stop: timeout");
        else if (fault != 0) $display("stop: fault %0d", fault);
        else                 $display("stop: halt");
        $finish(0);
      end
    end
  end

endmodule

`default_nettype wire
