// The ODRA 1003 and 1013. docs/odra-rtl.md describes the ports and their protocols.
// The manual's bit 0, the sign, is bit 38 here.
`default_nettype none

module odra_core (
    input  wire        clk_i,
    input  wire        rst_i,

    // Straps, constant from reset on
    input  wire        ferrite_i,
    input  wire        umcs_i,
    input  wire [6:0]  interleave_i,
    input  wire [12:0] start_i,
    input  wire [12:0] protect_i,
    input  wire [3:0]  shift_time_i,
    input  wire [3:0]  long_divide_time_i,
    input  wire [7:0]  multiply_time_i,
    input  wire [7:0]  divide_time_i,
    input  wire [7:0]  float_add_time_i,
    input  wire [7:0]  float_multiply_time_i,
    input  wire [7:0]  float_divide_time_i,
    input  wire [15:0] reader_period_i,
    input  wire [15:0] punch_period_i,
    input  wire [15:0] teleprinter_period_i,

    // Console
    input  wire [38:0] keys_i,
    output wire        stopped_o,

    // Word times
    input  wire        tick_i,
    output wire        tick_ready_o,

    // Memory
    output wire        mem_req_o,
    output wire        mem_we_o,
    output wire        mem_hidden_o,
    output wire [12:0] mem_addr_o,
    output wire [38:0] mem_wdata_o,
    input  wire        mem_ready_i,
    input  wire [38:0] mem_rdata_i,

    // Devices
    output wire        io_req_o,
    output wire [3:0]  io_device_o,
    output wire        io_probe_o,
    output wire [7:0]  io_wdata_o,
    input  wire        io_ready_i,
    input  wire [7:0]  io_rdata_i,
    input  wire        io_empty_i,

    // Peek
    input  wire [3:0]  peek_sel_i,
    output wire [38:0] peek_data_o,

    // Retire
    output wire        retire_valid_o,
    output wire        retire_last_o,
    output wire [47:0] retire_time_o,
    output wire [12:0] retire_address_o,
    output wire [38:0] retire_insn_o,
    output wire        retire_from_r_o,
    output wire        retire_to_r_o,
    output wire [12:0] retire_next_o,
    output wire [7:0]  retire_find_instruction_o,
    output wire [15:0] retire_find_operand_o,
    output wire [38:0] retire_a_o,
    output wire [38:0] retire_m_o,
    output wire [6:0]  retire_exponent_o,
    output wire [3:0]  retire_flags_o,
    output wire [12:0] retire_b_o,
    output wire [1:0]  retire_write_o,
    output wire [13:0] retire_write_address_o,
    output wire [38:0] retire_write_value_o,
    output wire        retire_io_o,
    output wire [7:0]  retire_io_value_o,
    output wire [2:0]  retire_stop_o
);

  localparam [3:0] PEEK_A = 4'd0, PEEK_M = 4'd7, PEEK_FLAGS = 4'd8, PEEK_NEXT = 4'd9;

  // Grouped by the module that drives them
  wire        find_instruction, fetch, fetch_data, modify, find_operand, prepare;
  wire        read, read_data, compute, store, linger, record, commit;

  wire        from_r;
  wire [12:0] address;
  wire [38:0] insn;

  wire        reads, from_b, from_n, to_a, to_memory, to_b, to_r;
  wire        sums, multiplies, divides, long_divide, rounds;
  wire        shifts, shift_left, shift_signed, shift_cyclic, shift_long;
  wire        floats, float_adds, float_stores, float_normalises, float_rounds;
  wire        inputs, outputs, reads_keys, tests_flag, counts, calls, halts;
  wire        moves_block, to_ferrite, second_track;
  wire [2:0]  sum_kind;

  wire        computed, sum_overflow, zero_divisor, float_overflow;
  wire [3:0]  flags;
  wire [6:0]  c;
  wire [38:0] a, m, x;

  wire [12:0] peek_short;
  wire [38:0] b;

  wire        address_on_ferrite, n_on_ferrite, access_done;
  wire        device_free, code_moved, device_empty;
  wire        arrives, time_up, word_wanted, last_word;
  wire [2:0]  stop_reason;
  wire [6:0]  place;
  wire [12:0] next;
  wire [38:0] operand;

  wire [8:0]  tpg     = insn[38:30];
  wire [12:0] n       = insn[29:17];
  wire [12:0] k       = insn[16:4];
  wire [2:0]  b_field = insn[3:1];
  wire [7:0]  count   = {shift_long || long_divide ? n[7:6] : 2'd0, n[5:0]};

  wire tick      = tick_i && tick_ready_o;
  wire stops     = stop_reason != 3'd0;
  wire write     = store && (to_memory || moves_block);
  wire write_b   = store && to_b;
  wire wide_code = io_device_o[3];
  wire on_drum   = moves_block || ((reads || to_memory) && !n_on_ferrite);

  assign mem_wdata_o = x;

  assign peek_data_o = peek_sel_i == PEEK_A     ? a :
                       peek_sel_i <  PEEK_M     ? {26'd0, peek_short} :
                       peek_sel_i == PEEK_M     ? m :
                       peek_sel_i == PEEK_FLAGS ? {28'd0, c, flags} :
                       peek_sel_i == PEEK_NEXT  ? {26'd0, address} : 39'd0;

  assign retire_valid_o    = record;
  assign retire_last_o     = commit;
  assign retire_address_o  = address;
  assign retire_insn_o     = insn;
  assign retire_from_r_o   = from_r;
  assign retire_to_r_o     = to_r;
  assign retire_next_o     = next;
  assign retire_a_o        = a;
  assign retire_m_o        = m;
  assign retire_exponent_o = c;
  assign retire_flags_o    = flags;
  assign retire_stop_o     = stop_reason;

  odra_sequencer sequencer (
      .clk_i(clk_i), .rst_i(rst_i), .tick_i(tick_i), .tick_ready_o(tick_ready_o),
      .from_r_i(from_r), .reads_i(reads), .stores_i(to_memory || to_b),
      .uses_device_i(inputs || outputs || io_probe_o), .moves_block_i(moves_block),
      .instruction_found_i(from_r || address_on_ferrite || arrives),
      .operand_found_i(on_drum ? arrives : device_free),
      .access_done_i(access_done), .device_done_i(io_ready_i), .computed_i(computed),
      .time_up_i(time_up), .word_wanted_i(word_wanted), .last_word_i(last_word),
      .stops_i(stops),
      .find_instruction_o(find_instruction), .fetch_o(fetch), .fetch_data_o(fetch_data),
      .modify_o(modify), .find_operand_o(find_operand), .prepare_o(prepare),
      .read_o(read), .read_data_o(read_data), .device_o(io_req_o), .compute_o(compute),
      .store_o(store), .linger_o(linger), .record_o(record), .commit_o(commit), .stopped_o(stopped_o)
  );

  odra_drum drum (
      .clk_i(clk_i), .rst_i(rst_i), .interleave_i(interleave_i), .tick_i(tick),
      .sought_i(find_instruction ? address[6:0] : n[6:0]), .arrives_o(arrives), .place_o(place)
  );

  odra_duration duration (
      .clk_i(clk_i), .shift_time_i(shift_time_i), .long_divide_time_i(long_divide_time_i),
      .multiply_time_i(multiply_time_i), .divide_time_i(divide_time_i),
      .float_add_time_i(float_add_time_i), .float_multiply_time_i(float_multiply_time_i),
      .float_divide_time_i(float_divide_time_i),
      .shifts_i(shifts), .long_divide_i(long_divide), .multiplies_i(multiplies), .divides_i(divides),
      .floats_i(floats), .float_adds_i(float_adds), .count_i(count),
      .prepare_i(prepare), .cut_short_i(sum_overflow || zero_divisor), .tick_i(linger && tick_i),
      .time_up_o(time_up)
  );

  odra_instruction instruction (
      .clk_i(clk_i), .rst_i(rst_i), .start_i(start_i),
      .fetch_data_i(fetch_data), .mem_rdata_i(mem_rdata_i), .modify_i(modify), .b_i(b),
      .commit_i(commit), .next_i(next), .to_r_i(to_r), .sum_i(x),
      .insn_o(insn), .address_o(address), .from_r_o(from_r)
  );

  odra_decoder decoder (
      .ferrite_i(ferrite_i), .umcs_i(umcs_i), .tpg_i(tpg), .b_field_i(b_field),
      .reads_o(reads), .from_b_o(from_b), .from_n_o(from_n),
      .to_a_o(to_a), .to_memory_o(to_memory), .to_b_o(to_b), .to_r_o(to_r),
      .sums_o(sums), .sum_kind_o(sum_kind), .multiplies_o(multiplies), .divides_o(divides),
      .long_divide_o(long_divide), .rounds_o(rounds),
      .shifts_o(shifts), .shift_left_o(shift_left), .shift_signed_o(shift_signed),
      .shift_cyclic_o(shift_cyclic), .shift_long_o(shift_long),
      .floats_o(floats), .float_adds_o(float_adds), .float_stores_o(float_stores),
      .float_normalises_o(float_normalises), .float_rounds_o(float_rounds),
      .inputs_o(inputs), .outputs_o(outputs), .probes_o(io_probe_o), .device_o(io_device_o),
      .reads_keys_o(reads_keys),
      .tests_flag_o(tests_flag), .counts_o(counts), .calls_o(calls), .halts_o(halts),
      .moves_block_o(moves_block), .to_ferrite_o(to_ferrite), .second_track_o(second_track)
  );

  odra_index index (
      .clk_i(clk_i), .rst_i(rst_i),
      .select_i(b_field), .m_i(m), .short_o(retire_b_o), .word_o(b),
      .write_i(write_b), .value_i(x[29:17]),
      .peek_select_i(peek_sel_i[2:0]), .peek_o(peek_short)
  );

  odra_operand operand_source (
      .from_b_i(from_b), .from_n_i(from_n), .reads_keys_i(reads_keys), .float_stores_i(float_stores),
      .calls_i(calls), .counts_i(counts), .count_down_i(tpg[6]),
      .fields_i(insn[29:1]), .b_i(b), .keys_i(keys_i), .float_i({a[38:7], c}),
      .operand_o(operand)
  );

  odra_arithmetic arithmetic (
      .clk_i(clk_i), .rst_i(rst_i), .compute_i(compute), .done_o(computed),
      .sums_i(sums), .sum_kind_i(sum_kind), .to_a_i(to_a),
      .multiplies_i(multiplies), .divides_i(divides), .long_divide_i(long_divide),
      .rounds_i(rounds), .reads_keys_i(reads_keys),
      .tests_a_i((inputs && !stops) || outputs || float_stores),
      .shifts_i(shifts), .shift_left_i(shift_left), .shift_signed_i(shift_signed),
      .shift_cyclic_i(shift_cyclic), .shift_long_i(shift_long),
      .floats_i(floats), .float_adds_i(float_adds), .float_normalises_i(float_normalises),
      .float_rounds_i(float_rounds), .count_i(count),
      .take_word_i(prepare || read_data), .word_i(read_data ? mem_rdata_i : operand),
      .take_code_i(code_moved && inputs), .wide_code_i(wide_code), .code_i(io_rdata_i),
      .store_m_i(write_b && b_field == 3'd7),
      .a_o(a), .m_o(m), .x_o(x), .c_o(c), .flags_o(flags),
      .sum_overflow_o(sum_overflow), .zero_divisor_o(zero_divisor), .float_overflow_o(float_overflow)
  );

  odra_branch branch (
      .clk_i(clk_i), .prepare_i(prepare),
      .tests_flag_i(tests_flag), .condition_i(tpg[7:6]), .flags_i(flags[2:0]),
      .counts_i(counts), .b_i(b), .probed_empty_i(device_empty && io_probe_o),
      .calls_i(calls), .to_r_i(to_r), .address_i(address), .n_i(n), .k_i(k), .next_o(next)
  );

  odra_block block (
      .clk_i(clk_i), .prepare_i(prepare), .record_i(record),
      .first_i(n[6:0]), .extent_i(b[23:17]), .place_i(place),
      .wanted_o(word_wanted), .last_o(last_word)
  );

  odra_memory_port memory_port (
      .ferrite_i(ferrite_i), .protect_i(protect_i),
      .fetch_i(fetch), .read_i(read), .write_i(write), .address_i(address), .n_i(n),
      .moves_block_i(moves_block), .to_ferrite_i(to_ferrite), .second_track_i(second_track),
      .place_i(place),
      .address_on_ferrite_o(address_on_ferrite), .n_on_ferrite_o(n_on_ferrite), .done_o(access_done),
      .mem_req_o(mem_req_o), .mem_we_o(mem_we_o), .mem_hidden_o(mem_hidden_o),
      .mem_addr_o(mem_addr_o), .mem_ready_i(mem_ready_i)
  );

  odra_devices devices (
      .clk_i(clk_i), .rst_i(rst_i), .tick_i(tick),
      .reader_period_i(reader_period_i), .punch_period_i(punch_period_i),
      .teleprinter_period_i(teleprinter_period_i),
      .inputs_i(inputs), .outputs_i(outputs), .device_i(io_device_o), .a_top_i(a[38:31]),
      .free_o(device_free), .moved_o(code_moved), .empty_o(device_empty),
      .io_req_i(io_req_o), .io_wdata_o(io_wdata_o), .io_ready_i(io_ready_i), .io_empty_i(io_empty_i)
  );

  odra_stop stop (
      .clk_i(clk_i), .rst_i(rst_i),
      .halt_i(compute && halts), .zero_divisor_i(zero_divisor), .float_overflow_i(float_overflow),
      .nothing_to_read_i(device_empty && inputs), .reason_o(stop_reason)
  );

  odra_retire retire (
      .clk_i(clk_i), .rst_i(rst_i), .tick_i(tick),
      .find_instruction_i(find_instruction), .find_operand_i(find_operand),
      .record_i(record), .commit_i(commit),
      .write_i(write), .mem_we_i(mem_we_o), .mem_hidden_i(mem_hidden_o),
      .mem_addr_i(mem_addr_o), .mem_wdata_i(mem_wdata_o),
      .moved_i(code_moved), .inputs_i(inputs), .wide_code_i(wide_code),
      .io_rdata_i(io_rdata_i), .io_wdata_i(io_wdata_o),
      .time_o(retire_time_o), .find_instruction_o(retire_find_instruction_o),
      .find_operand_o(retire_find_operand_o), .write_o(retire_write_o),
      .write_address_o(retire_write_address_o), .write_value_o(retire_write_value_o),
      .io_o(retire_io_o), .io_value_o(retire_io_value_o)
  );

endmodule

`default_nettype wire
