// letters_core against letters_rules, on its ports alone. Every read is answered with any letter,
// which covers every content of memory.
//
// search: sim3 -F 200 -W 64 -R 1
// prove: pdr
// plant: bad_record_o letters_adder.v s/total < LETTERS/total <= LETTERS/
// plant: bad_record_o letters_comparison.v s/? 5'd26 : letter/? 5'd0 : letter/
// plant: bad_request_o letters_core.v s/load ? right : fetch/load ? second : fetch/
// deep plant: bad_output_o letters_core.v s/tx_data_o   = left/tx_data_o = first/
// deep plant: bad_state_o letters_registers.v /d_q <= Z;/d
// deep plant: bad_clocks_o letters_sequencer.v s/if (parameters_complete_i)/if (1'b0)/
`default_nettype none

module letters_proof (
    input  wire        clk_i,
    input  wire [4:0]  start_i,
    input  wire        mem_ready_i,
    input  wire [4:0]  letter_i,
    input  wire        likely_i,
    input  wire        tx_ready_i,
    input  wire [2:0]  peek_sel_i,

    output wire        bad_record_o,
    output wire        bad_request_o,
    output wire        bad_output_o,
    output wire        bad_state_o,
    output wire        bad_clocks_o,

    output wire [25:0] saw_opcode_o,
    output wire [1:0]  saw_fault_o,
    output wire [2:0]  saw_comparison_o,
    output wire        saw_jump_on_less_o,
    output wire        saw_ip_wrap_o,
    output wire        saw_late_store_o,
    output wire        saw_late_output_o,
    output wire        saw_stopped_o
);

  localparam [4:0] A = 1, H = 8, K = 11, M = 13;

  wire rst;
  first_clock reset (.clk_i(clk_i), .rst_o(rst));

  // The machine as the last record left it
  reg [4:0]  ip_q;
  reg [19:0] registers_q;
  reg [1:0]  comparison_q, fault_q;
  reg        stopped_q;

  // The instruction under way
  reg [4:0] opcode_q, first_q, second_q;
  reg [1:0] letters_q;
  reg [3:0] clocks_q;  // but for those in which a request waited
  reg       answer_q, request_waited_q, output_waited_q;

  wire [4:0] start = start_i < 26 ? start_i : 5'd0;

  // A random search would seldom get far, so likely_i can put in a letter that leads on. Outside
  // an answer, the data pins may also hold what is no letter.
  wire [4:0] likely = letters_q != 0 ? A + letter_i[1:0] : letter_i[0] ? K : letter_i[1] ? H : M;
  wire [4:0] rdata  = likely_i ? likely : letter_i < 26 || !answer_q ? letter_i : 5'd0;

  wire       req, we, tx_valid, stopped, retires, r_write, r_out, r_halt;
  wire [1:0] status, r_comparison, r_fault;
  wire [2:0] r_rd;
  wire [4:0] addr, wdata, tx_data, peek, r_ip, r_opcode, r_first, r_second, r_next_ip, r_rd_value;
  wire [4:0] r_write_addr, r_write_value, r_out_value;

  letters_core core (
      .clk_i(clk_i), .rst_i(rst), .start_i(start),
      .mem_req_o(req), .mem_we_o(we), .mem_addr_o(addr), .mem_wdata_o(wdata),
      .mem_ready_i(mem_ready_i), .mem_rdata_i(rdata),
      .tx_valid_o(tx_valid), .tx_data_o(tx_data), .tx_ready_i(tx_ready_i),
      .stopped_o(stopped), .fault_o(status), .peek_sel_i(peek_sel_i), .peek_data_o(peek),
      .retire_valid_o(retires), .retire_ip_o(r_ip), .retire_opcode_o(r_opcode),
      .retire_first_o(r_first), .retire_second_o(r_second), .retire_next_ip_o(r_next_ip),
      .retire_rd_o(r_rd), .retire_rd_value_o(r_rd_value), .retire_comparison_o(r_comparison),
      .retire_write_o(r_write), .retire_write_addr_o(r_write_addr),
      .retire_write_value_o(r_write_value), .retire_out_o(r_out), .retire_out_value_o(r_out_value),
      .retire_halt_o(r_halt), .retire_fault_o(r_fault)
  );

  wire       halt, load, store, out;
  wire [1:0] parameters, fault, comparison;
  wire [2:0] rd;
  wire [4:0] next_ip, rd_value, address, value;

  letters_rules rules (
      .ip_i(ip_q), .registers_i(registers_q), .comparison_i(comparison_q),
      .opcode_i(opcode_q), .first_i(first_q), .second_i(second_q), .loaded_i(rdata),
      .parameters_o(parameters), .fault_o(fault), .halt_o(halt), .next_ip_o(next_ip),
      .comparison_o(comparison), .rd_o(rd), .rd_value_o(rd_value),
      .load_o(load), .store_o(store), .address_o(address), .out_o(out), .value_o(value)
  );

  wire       complete      = letters_q > parameters;
  wire [4:0] fetch_address = (ip_q + letters_q) % 5'd26;
  wire       request_waits = req && !mem_ready_i;
  wire       output_waits  = tx_valid && !tx_ready_i;
  wire       stored        = req && we && mem_ready_i;
  wire       sent          = tx_valid && tx_ready_i;
  wire       loaded        = complete && answer_q;
  wire [3:0] clocks        = 5 + 2 * parameters + load;

  integer n;
  always @(posedge clk_i) begin
    answer_q         <= !rst && req && !we && mem_ready_i;
    request_waited_q <= !rst && request_waits;
    output_waited_q  <= !rst && output_waits;

    if (rst) begin
      ip_q <= start;
      {registers_q, comparison_q, fault_q, stopped_q} <= 0;
      {opcode_q, first_q, second_q, letters_q, clocks_q} <= 0;
    end else if (retires) begin
      ip_q         <= next_ip;
      comparison_q <= comparison;
      fault_q      <= fault;
      stopped_q    <= halt || fault != 0;
      for (n = 0; n < 4; n = n + 1) if (rd == n + 1) registers_q[5*n+:5] <= rd_value;
      {letters_q, clocks_q} <= 0;
    end else if (!stopped_q) begin
      if (!request_waits && !output_waits) clocks_q <= clocks_q + 1;
      if (answer_q) begin
        letters_q <= letters_q + 1;
        if (letters_q == 0) {opcode_q, first_q, second_q} <= {rdata, 10'd0};
        if (letters_q == 1) first_q <= rdata;
        if (letters_q == 2) second_q <= rdata;
      end
    end
  end

  wire record_right =
      complete && !stopped_q && {loaded, stored, sent} == {load, store, out} &&
      {r_ip, r_opcode, r_first, r_second} == {ip_q, opcode_q, first_q, second_q} &&
      {r_next_ip, r_rd, r_rd_value, r_comparison} == {next_ip, rd, rd_value, comparison} &&
      {r_write, r_write_addr, r_write_value} == (store ? {1'b1, address, value} : 11'd0) &&
      {r_out, r_out_value} == (out ? {1'b1, value} : 6'd0) && {r_halt, r_fault} == {halt, fault};

  wire request_right = !stopped_q && !answer_q && addr < 26 &&
      (complete ? addr == address && (we ? store && wdata == value : load) :
                  addr == fetch_address && !we);

  wire output_right = !stopped_q && complete && out && tx_data == value;

  wire [39:0] peeks = {13'd0, comparison_q, registers_q, ip_q};

  assign bad_record_o  = !rst && (retires ? !record_right : loaded || stored || sent);
  assign bad_request_o = !rst && (req ? !request_right : request_waited_q);
  assign bad_output_o  = !rst && (tx_valid ? !output_right : output_waited_q);
  assign bad_state_o   = !rst && ({stopped, status} != {stopped_q, fault_q} ||
                                  clocks_q == 0 && peek != peeks[5*peek_sel_i+:5]);
  assign bad_clocks_o  = !rst && (retires ? clocks_q + 1 != clocks : clocks_q >= 10);

  wire record = !rst && retires;

  assign saw_opcode_o       = record && r_fault != 2 ? 26'd1 << r_opcode : 26'd0;
  assign saw_fault_o        = record ? r_fault : 2'd0;
  assign saw_comparison_o   = record ? 3'd1 << r_comparison : 3'd0;
  assign saw_jump_on_less_o = record && r_opcode == M && r_next_ip != fetch_address;
  assign saw_ip_wrap_o      = record && r_ip == 25 && r_next_ip == 2 && r_rd != 0;
  assign saw_late_store_o   = record && r_write && request_waited_q;
  assign saw_late_output_o  = record && r_out && output_waited_q;
  assign saw_stopped_o      = !rst && stopped;

endmodule

`default_nettype wire
