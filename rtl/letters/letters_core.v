// The letter CPU. A letter is 5 bits: Z is 0, and A to Y are 1 to 25.
// docs/letters-rtl.md describes the ports and their protocols.
`default_nettype none

module letters_core (
    input  wire       clk_i,
    input  wire       rst_i,

    // Strap: IP after reset, a letter
    input  wire [4:0] start_i,

    // Memory
    output wire       mem_req_o,
    output wire       mem_we_o,
    output wire [4:0] mem_addr_o,
    output wire [4:0] mem_wdata_o,
    input  wire       mem_ready_i,
    input  wire [4:0] mem_rdata_i,

    // Console
    output wire       tx_valid_o,
    output wire [4:0] tx_data_o,
    input  wire       tx_ready_i,

    // Status
    output wire       stopped_o,
    output wire [1:0] fault_o,

    // Peek
    input  wire [2:0] peek_sel_i,
    output wire [4:0] peek_data_o,

    // Retire
    output wire       retire_valid_o,
    output wire [4:0] retire_ip_o,
    output wire [4:0] retire_opcode_o,
    output wire [4:0] retire_first_o,
    output wire [4:0] retire_second_o,
    output wire [4:0] retire_next_ip_o,
    output wire [2:0] retire_rd_o,
    output wire [4:0] retire_rd_value_o,
    output wire [1:0] retire_comparison_o,
    output wire       retire_write_o,
    output wire [4:0] retire_write_addr_o,
    output wire [4:0] retire_write_value_o,
    output wire       retire_out_o,
    output wire [4:0] retire_out_value_o,
    output wire       retire_halt_o,
    output wire [1:0] retire_fault_o
);

  localparam [1:0] NO_FAULT = 2'd0, UNKNOWN_OPCODE = 2'd1, BAD_REGISTER = 2'd2;
  localparam [2:0] PEEK_IP = 3'd0, PEEK_COMPARISON = 3'd5;

  // Grouped by the module that drives them
  wire       read_instruction, read_parameters, advance_ip, execute;

  wire       fetch_read, parameters_complete;
  wire [4:0] fetch_address, opcode, first, second, ip, next_ip;

  wire       first_is_register, second_is_register, unknown_opcode, bad_register;
  wire [1:0] parameter_count;
  wire [7:0] name;

  wire [4:0] first_value, second_value, peek_value;

  wire       send, halt, jump, compare, load, store, set_register;
  wire [4:0] result;

  wire       less, equal;
  wire [1:0] comparison, next_comparison;

  wire       memory_done;

  // The values of the two parameters
  wire [4:0] left  = first_is_register ? first_value : first;
  wire [4:0] right = second_is_register ? second_value : second;

  wire [1:0] fault  = unknown_opcode ? UNKNOWN_OPCODE : bad_register ? BAD_REGISTER : NO_FAULT;
  wire       faulty = fault != NO_FAULT;

  // Stage 4 takes one clock, unless it has to wait for memory or the console.
  wire waiting        = ((load || store) && !memory_done) || (send && !tx_ready_i);
  wire executed       = execute && !waiting;
  wire write_register = executed && set_register;

  assign mem_addr_o  = store ? left : load ? right : fetch_address;
  assign mem_wdata_o = store ? right : 5'd0;
  assign tx_valid_o  = send;
  assign tx_data_o   = left;
  assign fault_o     = stopped_o ? fault : NO_FAULT;
  assign peek_data_o = peek_sel_i == PEEK_IP         ? ip :
                       peek_sel_i == PEEK_COMPARISON ? {3'd0, comparison} : peek_value;

  letters_sequencer sequencer (
      .clk_i(clk_i), .rst_i(rst_i),
      .opcode_arrives_i(memory_done), .parameters_complete_i(parameters_complete),
      .executed_i(executed), .stops_i(halt || faulty),
      .read_instruction_o(read_instruction), .read_parameters_o(read_parameters),
      .advance_ip_o(advance_ip), .execute_o(execute), .stopped_o(stopped_o)
  );

  letters_fetch fetcher (
      .clk_i(clk_i), .rst_i(rst_i), .start_i(start_i),
      .read_instruction_i(read_instruction), .read_parameters_i(read_parameters),
      .advance_ip_i(advance_ip),
      .read_o(fetch_read), .address_o(fetch_address),
      .read_done_i(memory_done), .letter_i(mem_rdata_i),
      .opcode_o(opcode), .first_o(first), .second_o(second),
      .unknown_opcode_i(unknown_opcode), .parameter_count_i(parameter_count),
      .parameters_complete_o(parameters_complete),
      .jump_i(jump), .target_i(left), .ip_o(ip), .next_ip_o(next_ip)
  );

  letters_decoder decoder (
      .opcode_i(opcode), .first_i(first), .second_i(second),
      .name_o(name), .parameter_count_o(parameter_count),
      .first_is_register_o(first_is_register), .second_is_register_o(second_is_register),
      .unknown_opcode_o(unknown_opcode), .bad_register_o(bad_register)
  );

  letters_registers registers (
      .clk_i(clk_i), .rst_i(rst_i),
      .first_i(first), .first_value_o(first_value),
      .second_i(second), .second_value_o(second_value),
      .peek_i({2'd0, peek_sel_i}), .peek_value_o(peek_value),
      .write_i(write_register), .write_value_i(result)
  );

  letters_execute executor (
      .enable_i(execute && !faulty),
      .name_i(name), .left_i(left), .right_i(right),
      .less_i(less), .equal_i(equal), .loaded_i(mem_rdata_i),
      .send_o(send), .halt_o(halt), .jump_o(jump), .compare_o(compare),
      .load_o(load), .store_o(store), .set_o(set_register), .result_o(result)
  );

  letters_comparison comparator (
      .clk_i(clk_i), .rst_i(rst_i),
      .compare_i(compare), .left_i(left), .right_i(right),
      .less_o(less), .equal_o(equal),
      .comparison_o(comparison), .next_comparison_o(next_comparison)
  );

  // Only one stage runs at a time, so fetch and execute share the port without an arbiter.
  letters_memory_port memory_port (
      .clk_i(clk_i), .rst_i(rst_i),
      .read_i(fetch_read || load), .write_i(store), .done_o(memory_done),
      .mem_req_o(mem_req_o), .mem_we_o(mem_we_o), .mem_ready_i(mem_ready_i)
  );

  letters_retire retire (
      .clk_i(clk_i), .rst_i(rst_i),
      .read_instruction_i(read_instruction),
      .ip_i(ip), .opcode_i(opcode), .first_i(first), .second_i(second),
      .executed_i(executed), .next_ip_i(next_ip),
      .register_written_i(write_register), .result_i(result), .next_comparison_i(next_comparison),
      .stored_i(mem_req_o && mem_we_o && mem_ready_i),
      .mem_addr_i(mem_addr_o), .mem_wdata_i(mem_wdata_o),
      .sent_i(tx_valid_o && tx_ready_i), .tx_data_i(tx_data_o),
      .halt_i(halt), .fault_i(fault),
      .valid_o(retire_valid_o), .ip_o(retire_ip_o), .opcode_o(retire_opcode_o),
      .first_o(retire_first_o), .second_o(retire_second_o), .next_ip_o(retire_next_ip_o),
      .rd_o(retire_rd_o), .rd_value_o(retire_rd_value_o), .comparison_o(retire_comparison_o),
      .write_o(retire_write_o), .write_addr_o(retire_write_addr_o),
      .write_value_o(retire_write_value_o),
      .out_o(retire_out_o), .out_value_o(retire_out_value_o),
      .halt_o(retire_halt_o), .fault_o(retire_fault_o)
  );

endmodule

`default_nettype wire
