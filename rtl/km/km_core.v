// K's Machine. docs/km-rtl.md describes the ports and their protocols.
`default_nettype none

module km_core #(
    // The largest size of each segment, at most 262144
    parameter CODE_BYTES  = 262144,
    parameter DATA_BYTES  = 262144,
    parameter STACK_BYTES = 16384
) (
    input  wire        clk_i,
    input  wire        rst_i,

    // Straps, constant from reset on
    input  wire [18:0] code_size_i,
    input  wire [18:0] data_size_i,
    input  wire [18:0] stack_size_i,
    input  wire [63:0] outd_suffix_i,
    input  wire [3:0]  outd_suffix_len_i,

    // Memory
    output wire        mem_req_o,
    output wire [1:0]  mem_segment_o,
    output wire [17:0] mem_addr_o,
    output wire        mem_we_o,
    output wire [7:0]  mem_wdata_o,
    input  wire        mem_ready_i,
    input  wire [7:0]  mem_rdata_i,

    // Console out
    output wire        tx_valid_o,
    output wire [7:0]  tx_data_o,
    input  wire        tx_ready_i,

    // Console in
    output wire        rx_req_o,
    output wire        rx_take_o,
    input  wire        rx_valid_i,
    input  wire [7:0]  rx_data_i,
    input  wire        rx_end_i,

    // Status
    output wire        stopped_o,
    output wire [2:0]  fault_o,

    // Peek
    input  wire [2:0]  peek_sel_i,
    output wire [31:0] peek_data_o,

    // Retire
    output wire        retire_valid_o,
    output wire        retire_last_o,
    output wire [31:0] retire_ip_o,
    output wire [47:0] retire_insn_o,
    output wire [31:0] retire_next_ip_o,
    output wire [2:0]  retire_rd_o,
    output wire [31:0] retire_rd_value_o,
    output wire [31:0] retire_sp_o,
    output wire [2:0]  retire_flags_o,
    output wire        retire_halt_o,
    output wire [2:0]  retire_fault_o,
    output wire [31:0] retire_fault_addr_o,
    output wire [2:0]  retire_mem_size_o,
    output wire [1:0]  retire_mem_segment_o,
    output wire [17:0] retire_mem_addr_o,
    output wire [31:0] retire_mem_value_o,
    output wire [1:0]  retire_io_o,
    output wire [7:0]  retire_io_byte_o
);

  localparam [1:0] CODE = 2'd0, DATA = 2'd1, STACK = 2'd2;
  localparam [2:0] PEEK_IP = 3'd0, PEEK_FLAGS = 3'd7;

  function [18:0] smaller(input [18:0] x, input [18:0] y);
    smaller = x < y ? x : y;
  endfunction

  // Grouped by the module that drives them
  wire        fetch, execute, load, aim_at_d, store, write, finish, commit, abort;
  wire [2:0]  fault;

  wire        fetch_req, fetch_done, opcode_valid, register_valid, immediate_valid;
  wire        outside_code, bad_register;
  wire [2:0]  byte_index;
  wire [17:0] fetch_addr;
  wire [31:0] ip, following_ip, next_ip;

  wire        unknown, writes, compares, by_one, multiplies, divides, shl, shr;
  wire        loads, stores, pushes, pops, calls, halts, outd, outc, outs, inpd, inpc, inps;
  wire [1:0]  register_count;
  wire [2:0]  length;
  wire [7:0]  opcode;

  wire        zero_divisor, serial_done, digit_valid;
  wire [2:0]  flags, flags_after, rd;
  wire [3:0]  digit;
  wire [31:0] a, b, address, peek_value, rd_after, sp_after;

  wire        access_req, access_done, loaded_byte_valid, outside_segment;
  wire [31:0] pointer;

  wire        output_done, string_read, input_done, no_number, string_write;
  wire [7:0]  string_byte;
  wire [31:0] input_value;

  wire copies       = loads && stores;
  wire uses_stack   = pushes || pops;
  wire uses_serial  = multiplies || divides || shl || shr;
  wire uses_console = outd || outc || outs || inpd || inpc || inps;

  wire [31:0] store_word  = calls ? following_ip : copies ? b : a;
  wire [31:0] store_value = {store_word[31:8], inps ? string_byte : store_word[7:0]};

  // Fetch and data access never overlap, so the port needs no arbiter.
  assign mem_req_o     = fetch_req || access_req;
  assign mem_segment_o = fetch ? CODE : uses_stack ? STACK : DATA;
  assign mem_addr_o    = fetch ? fetch_addr : pointer[17:0];

  assign fault_o     = stopped_o ? fault : 3'd0;
  assign peek_data_o = peek_sel_i == PEEK_IP    ? ip :
                       peek_sel_i == PEEK_FLAGS ? {29'd0, flags} : peek_value;

  km_sequencer sequencer (
      .clk_i(clk_i), .rst_i(rst_i),
      .writes_i(writes), .loads_i(loads), .stores_i(stores), .pops_i(pops), .halts_i(halts),
      .uses_stack_i(uses_stack), .uses_unit_i(uses_serial || uses_console),
      .fetch_done_i(fetch_done), .access_done_i(access_done),
      .unit_done_i(uses_serial ? serial_done : output_done || input_done),
      .outside_code_i(outside_code), .unknown_opcode_i(unknown), .bad_register_i(bad_register),
      .zero_divisor_i(zero_divisor), .outside_segment_i(outside_segment), .no_number_i(no_number),
      .fetch_o(fetch), .execute_o(execute), .load_o(load), .aim_at_d_o(aim_at_d), .store_o(store),
      .write_o(write), .finish_o(finish), .commit_o(commit), .abort_o(abort),
      .stopped_o(stopped_o), .fault_o(fault)
  );

  km_fetch fetcher (
      .clk_i(clk_i), .rst_i(rst_i),
      .code_size_i(smaller(code_size_i, CODE_BYTES[18:0])),
      .fetch_i(fetch), .done_o(fetch_done), .advance_i(commit && !halts), .next_ip_i(next_ip),
      .mem_req_o(fetch_req), .mem_addr_o(fetch_addr),
      .mem_ready_i(mem_ready_i), .mem_rdata_i(mem_rdata_i),
      .length_i(length), .register_count_i(register_count),
      .opcode_valid_o(opcode_valid), .register_valid_o(register_valid),
      .immediate_valid_o(immediate_valid), .byte_index_o(byte_index),
      .ip_o(ip), .following_ip_o(following_ip),
      .outside_o(outside_code), .bad_register_o(bad_register)
  );

  km_decoder decoder (
      .clk_i(clk_i), .rst_i(rst_i),
      .opcode_valid_i(opcode_valid), .opcode_i(mem_rdata_i),
      .opcode_o(opcode), .unknown_o(unknown), .length_o(length), .register_count_o(register_count),
      .writes_o(writes), .compares_o(compares), .by_one_o(by_one),
      .multiplies_o(multiplies), .divides_o(divides), .shl_o(shl), .shr_o(shr),
      .loads_o(loads), .stores_o(stores), .pushes_o(pushes), .pops_o(pops),
      .calls_o(calls), .halts_o(halts),
      .outd_o(outd), .outc_o(outc), .outs_o(outs), .inpd_o(inpd), .inpc_o(inpc), .inps_o(inps)
  );

  km_datapath datapath (
      .clk_i(clk_i), .rst_i(rst_i),
      .opcode_i(opcode), .compares_i(compares), .by_one_i(by_one), .uses_serial_i(uses_serial),
      .multiplies_i(multiplies), .divides_i(divides), .shl_i(shl), .shr_i(shr),
      .pushes_i(pushes), .pops_i(pops), .copies_i(copies), .outd_i(outd),
      .byte_i(mem_rdata_i), .register_valid_i(register_valid),
      .first_operand_i(byte_index == 3'd1),
      .word_byte_valid_i(immediate_valid || loaded_byte_valid),
      .execute_i(execute), .aim_at_d_i(aim_at_d), .finish_i(finish),
      .write_i(write), .commit_i(commit),
      .zero_divisor_o(zero_divisor), .serial_done_o(serial_done),
      .a_o(a), .b_o(b), .address_o(address), .flags_o(flags),
      .use_input_i(inpd || inpc), .input_value_i(input_value),
      .digit_valid_o(digit_valid), .digit_o(digit),
      .peek_code_i(peek_sel_i), .peek_value_o(peek_value),
      .rd_o(rd), .rd_after_o(rd_after), .sp_after_o(sp_after), .flags_after_o(flags_after)
  );

  km_branch branch (
      .opcode_i(opcode), .flags_i(flags), .following_ip_i(following_ip), .target_i(b),
      .next_ip_o(next_ip)
  );

  km_load_store load_store (
      .clk_i(clk_i), .rst_i(rst_i),
      .data_size_i(smaller(data_size_i, DATA_BYTES[18:0])),
      .stack_size_i(smaller(stack_size_i, STACK_BYTES[18:0])),
      .aim_i(execute || aim_at_d), .address_i(address), .pointer_o(pointer),
      .read_i(load || string_read), .write_i(store || string_write),
      .stack_i(uses_stack), .word_i(loads || stores), .write_value_i(store_value),
      .byte_valid_o(loaded_byte_valid), .done_o(access_done), .outside_o(outside_segment),
      .mem_req_o(access_req), .mem_we_o(mem_we_o), .mem_wdata_o(mem_wdata_o),
      .mem_ready_i(mem_ready_i)
  );

  km_console_out console_out (
      .clk_i(clk_i), .rst_i(rst_i),
      .suffix_i(outd_suffix_i), .suffix_len_i(outd_suffix_len_i),
      .execute_i(execute), .outd_i(outd), .outc_i(outc), .outs_i(outs),
      .character_i(a[7:0]), .negative_i(a[31]), .done_o(output_done),
      .digit_valid_i(digit_valid), .digit_last_i(serial_done), .digit_i(digit),
      .read_o(string_read), .read_done_i(loaded_byte_valid), .read_byte_i(mem_rdata_i),
      .tx_valid_o(tx_valid_o), .tx_data_o(tx_data_o), .tx_ready_i(tx_ready_i)
  );

  km_console_in console_in (
      .clk_i(clk_i), .rst_i(rst_i),
      .execute_i(execute), .inpd_i(inpd), .inpc_i(inpc), .inps_i(inps),
      .done_o(input_done), .no_number_o(no_number), .value_o(input_value),
      .write_o(string_write), .write_byte_o(string_byte), .write_done_i(access_done),
      .rx_req_o(rx_req_o), .rx_take_o(rx_take_o),
      .rx_valid_i(rx_valid_i), .rx_data_i(rx_data_i), .rx_end_i(rx_end_i)
  );

  km_retire retire (
      .clk_i(clk_i), .rst_i(rst_i),
      .insn_byte_valid_i(opcode_valid || register_valid || immediate_valid),
      .insn_byte_index_i(byte_index), .insn_byte_i(mem_rdata_i),
      .commit_i(commit), .abort_i(abort), .halts_i(halts), .writes_i(writes),
      .ip_i(ip), .next_ip_i(next_ip), .rd_i(rd), .rd_value_i(rd_after),
      .sp_i(sp_after), .flags_i(flags_after), .fault_i(fault), .pointer_i(pointer),
      .stored_i(mem_req_o && mem_we_o && mem_ready_i),
      .mem_segment_i(mem_segment_o), .mem_addr_i(mem_addr_o), .mem_wdata_i(mem_wdata_o),
      .single_byte_i(outc || inpc),
      .sent_i(tx_valid_o && tx_ready_i), .tx_data_i(tx_data_o),
      .consumed_i(rx_take_o && rx_valid_i), .rx_data_i(rx_data_i),
      .valid_o(retire_valid_o), .last_o(retire_last_o),
      .ip_o(retire_ip_o), .insn_o(retire_insn_o), .next_ip_o(retire_next_ip_o),
      .rd_o(retire_rd_o), .rd_value_o(retire_rd_value_o),
      .sp_o(retire_sp_o), .flags_o(retire_flags_o), .halt_o(retire_halt_o),
      .fault_o(retire_fault_o), .fault_addr_o(retire_fault_addr_o),
      .mem_size_o(retire_mem_size_o), .mem_segment_o(retire_mem_segment_o),
      .mem_addr_o(retire_mem_addr_o), .mem_value_o(retire_mem_value_o),
      .io_o(retire_io_o), .io_byte_o(retire_io_byte_o)
  );

endmodule

`default_nettype wire
