// attowpu_core's records against attowpu_rules, with any set of units. Attocode answers with any
// byte, except at one watched address. That address is any, so what holds for it holds for all.
//
// cut: sync_ram attowpu_fpu attowpu_rotator attowpu_muldiv attowpu_key_scan
// search: bmc3 -F 20 -C 10000
// prove: induction
// deep plant: bad_bus_o attowpu_wires.v s/CLEAR || operation == INVERT/CLEAR/
// plant: bad_command_o attowpu_wires.v s/ || |flips\[63:56\]//
// plant: bad_data_o attowpu_wires.v s/data_o  <= bus_o/data_o <= wires_d[47:16]/
// deep plant: bad_address_o attowpu_wires.v s/ && !wires_o\[JUMP_BIT\]//
// deep plant: bad_fetch_o attowpu_core.v s/jump || code_modified/jump/
// deep plant: bad_halt_o attowpu_sequencer.v s/hold_i || stopped_o/hold_i/
`default_nettype none

module attowpu_proof (
    input  wire        clk_i,
    input  wire [64:0] constants_i,
    input  wire        hold_i,
    input  wire        code_ready_i,
    input  wire [7:0]  byte_i,

    output wire        bad_fetch_o,
    output wire        bad_address_o,
    output wire        bad_bus_o,
    output wire        bad_command_o,
    output wire        bad_data_o,
    output wire        bad_halt_o,
    output wire        lemma_state_o,
    output wire        lemma_record_o,
    output wire        lemma_fetch_o,
    output wire        lemma_write_o,

    output wire        saw_execution_edge_o,
    output wire        saw_address_change_o,
    output wire        saw_held_bit_o,
    output wire        saw_stale_data_o,
    output wire        saw_two_drivers_o,
    output wire        saw_quick_jump_o,
    output wire        saw_held_jump_bit_o,
    output wire        saw_long_jump_o,
    output wire        saw_rewritten_byte_o,
    output wire        saw_halt_o
);

  localparam [15:0] ALWAYS_PRESENT = 16'h0027;
  localparam [66:0] TEMP_AT_RESET  = {35'd0, ~32'd0};

  wire        rst;
  wire [15:0] units;
  wire [23:0] watched;
  wire [24:0] size;

  first_clock reset (.clk_i(clk_i), .rst_o(rst));

  any_constant #(65) constants (
      .clk_i(clk_i), .rst_i(rst), .choice_i(constants_i), .value_o({units, watched, size})
  );

  wire        req, we, stopped, retires, r_halt, r_command;
  wire [7:0]  wdata, r_insn;
  wire [23:0] addr, r_address, r_next;
  wire [31:0] r_data;
  wire [63:0] r_bus;

  reg       answer_q, held_q;
  reg [7:0] cell_q;

  wire hold   = hold_i && (retires || held_q);
  wire access = req && code_ready_i && addr == watched;

  always @(posedge clk_i) begin
    held_q   <= rst || hold;
    answer_q <= access && !we;
    if (rst)               cell_q <= byte_i;
    else if (access && we) cell_q <= wdata;
  end

  // An input that is left open takes any value in every clock.
  attowpu_core core (
      .clk_i(clk_i), .rst_i(rst), .units_i(units), .attocode_size_i(size), .hold_i(hold),
      .code_req_o(req), .code_we_o(we), .code_addr_o(addr), .code_wdata_o(wdata),
      .code_ready_i(code_ready_i), .code_rdata_i(answer_q ? cell_q : byte_i), .stopped_o(stopped),
      .retire_valid_o(retires), .retire_address_o(r_address), .retire_insn_o(r_insn),
      .retire_bus_o(r_bus), .retire_next_address_o(r_next), .retire_halt_o(r_halt),
      .retire_command_o(r_command), .retire_data_o(r_data)
  );

  // What passes between the core and its units
  (* hierconn *) wire        \core.step ;
  (* hierconn *) wire [15:0] \core.command ;
  (* hierconn *) wire [5:0]  \core.code ;
  (* hierconn *) wire [31:0] \core.data , \core.attocode_drive , \core.registers_drive ;
  (* hierconn *) wire [31:0] \core.out_drive , \core.a_drive , \core.b_drive , \core.queue_drive ;
  (* hierconn *) wire [31:0] \core.text_drive , \core.lcd_drive , \core.input_drive ;
  (* hierconn *) wire [31:0] \core.timers_drive ;

  wire [31:0] others = \core.attocode_drive & \core.registers_drive & \core.out_drive &
                       \core.a_drive & \core.b_drive & \core.queue_drive & \core.text_drive &
                       \core.lcd_drive & \core.input_drive & \core.timers_drive ;

  // The same at the last step. A halt makes no step.
  reg [31:0] others_q, data_q;
  reg [15:0] command_q;
  reg [5:0]  code_q;

  always @(posedge clk_i) begin
    if (rst || retires) command_q <= 0;
    if (!rst && \core.step )
      {others_q, command_q, code_q, data_q} <= {others, \core.command , \core.code , \core.data };
  end

  // The machine as the last record left it, and as this one must
  reg  [63:0] wires_q;
  reg  [23:0] pc_q;
  reg  [66:0] temp_q;
  reg  [31:0] last_bus_q;
  reg  [7:0]  watched_byte_q;
  reg         pc_out_q, halted_q, rewritten_q;
  wire [63:0] wires, visible;
  wire [23:0] pc;
  wire [66:0] temp;
  wire [31:0] last_bus;
  wire [15:0] fires;
  wire        pc_out, halts, jumps;

  attowpu_rules rules (
      .insn_i(r_insn), .present_i(units | ALWAYS_PRESENT),
      .others_before_i(others_q), .others_after_i(others),
      .wires_i(wires_q), .pc_i(pc_q), .pc_out_i(pc_out_q), .temp_i(temp_q), .last_bus_i(last_bus_q),
      .wires_o(wires), .pc_o(pc), .pc_out_o(pc_out), .temp_o(temp), .last_bus_o(last_bus),
      .halts_o(halts), .fires_o(fires), .jumps_o(jumps), .visible_o(visible)
  );

  wire [188:0] before = {wires_q, pc_q, pc_out_q, temp_q, last_bus_q, halted_q};
  wire [188:0] after  = {wires, pc, pc_out, temp, last_bus, halts};

  always @(posedge clk_i) begin
    if (rst) begin
      {wires_q, pc_q, pc_out_q, last_bus_q, halted_q, rewritten_q} <= 0;
      {temp_q, watched_byte_q} <= {TEMP_AT_RESET, byte_i};
    end else if (retires) begin
      {wires_q, pc_q, pc_out_q, temp_q, last_bus_q, halted_q} <= after;
      {watched_byte_q, rewritten_q} <= {cell_q, cell_q != watched_byte_q};
    end
  end

  wire exists = watched < size;
  wire record = !rst && retires;

  wire wrong_fetch   = r_address == watched && r_insn != (exists ? watched_byte_q : 8'd0);
  wire wrong_address = r_address != pc_q || r_next != pc;
  wire wrong_command = r_command != |fires || command_q != fires || |fires && code_q != wires[54:49];
  wire wrong_data    = |fires ? r_data != last_bus_q || data_q != last_bus_q : r_data != 0;

  assign bad_fetch_o   = record && wrong_fetch;
  assign bad_address_o = record && wrong_address;
  assign bad_bus_o     = record && r_bus != visible;
  assign bad_command_o = record && wrong_command;
  assign bad_data_o    = record && wrong_data;
  assign bad_halt_o    = record && (r_halt != halts || halted_q) || !rst && halted_q && !stopped;

  // The lemmas tie the core's registers to those above, which makes the claims inductive.
  (* hierconn *) wire        \core.retire.owed_q , \core.retire.jumped_q , \core.pc_control ;
  (* hierconn *) wire        \core.fetch.arriving_q , \core.attocode_unit.writing_q ;
  (* hierconn *) wire        \core.attocode_unit.writes , \core.attocode_unit.in_range ;
  (* hierconn *) wire [1:0]  \core.fetch.count_q ;
  (* hierconn *) wire [2:0]  \core.temp_control ;
  (* hierconn *) wire [7:0]  \core.insn , \core.fetch.second_q , \core.fetch.arrival ;
  (* hierconn *) wire [31:0] \core.temp , \core.temp_mask ;
  (* hierconn *) wire [63:0] \core.wires ;

  wire         owed   = \core.retire.owed_q ;
  wire [2:0]   ahead  = \core.fetch.count_q + \core.fetch.arriving_q ;
  wire [7:0]   second = \core.fetch.arriving_q ? \core.fetch.arrival : \core.fetch.second_q ;
  wire [7:0]   latest = exists ? cell_q : 8'd0;
  wire [188:0] actual = {\core.wires , r_next, \core.pc_control , \core.temp_control , \core.temp ,
                         \core.temp_mask , \core.data , stopped};

  assign lemma_state_o  = !rst && (actual != (owed ? after : before) || &\core.temp_control [1:0]);
  assign lemma_record_o = !rst && (!owed ? command_q != 0 || watched_byte_q != cell_q :
      wrong_fetch || wrong_address || wrong_command || wrong_data || halted_q ||
      \core.retire.jumped_q != jumps);
  assign lemma_fetch_o  = !rst && (ahead > 2 ||
      ahead >= 1 && r_next == watched && \core.insn != latest ||
      ahead == 2 && r_next + 24'd1 == watched && second != latest);
  assign lemma_write_o  = !rst && \core.attocode_unit.writing_q && (owed || held_q ||
      !(\core.command [1] && \core.attocode_unit.writes && \core.attocode_unit.in_range ));

  assign saw_execution_edge_o = record && r_command && !wires_q[48];
  assign saw_address_change_o = record && r_command && wires_q[48];
  assign saw_held_bit_o       = record && !r_command && wires_q[48] && r_bus != wires_q && r_bus[48];
  assign saw_stale_data_o     = record && r_command && r_data != last_bus;
  assign saw_two_drivers_o    = record && pc_out && !(&others) && r_bus != wires;
  assign saw_quick_jump_o     = record && jumps && !r_command && r_next > r_address + 1;
  assign saw_held_jump_bit_o  = record && wires_q[0] && r_insn == {2'b01, 6'd63};
  assign saw_long_jump_o      = record && jumps && r_command && r_next[23];
  assign saw_rewritten_byte_o = record && rewritten_q && r_address == watched;
  assign saw_halt_o           = record && r_halt;

endmodule

`default_nettype wire
