// The opcode table. An opcode that raises nothing here does nothing.
`default_nettype none

module odra_decoder (
    input  wire       ferrite_i,
    input  wire       umcs_i,
    input  wire [8:0] tpg_i,
    input  wire [2:0] b_field_i,

    // Where the operand comes from, and where the result goes
    output wire       reads_o,
    output wire       from_b_o,
    output wire       from_n_o,
    output wire       to_a_o,
    output wire       to_memory_o,
    output wire       to_b_o,
    output wire       to_r_o,

    // Arithmetic. Multiply and divide may be fixed or floating.
    output wire       sums_o,
    output wire [2:0] sum_kind_o,  // As the T of a sum
    output wire       multiplies_o,
    output wire       divides_o,
    output wire       long_divide_o,
    output wire       rounds_o,

    output wire       shifts_o,
    output wire       shift_left_o,
    output wire       shift_signed_o,
    output wire       shift_cyclic_o,
    output wire       shift_long_o,

    output wire       floats_o,  // Any but the store
    output wire       float_adds_o,
    output wire       float_stores_o,
    output wire       float_normalises_o,
    output wire       float_rounds_o,

    // Devices
    output wire       inputs_o,
    output wire       outputs_o,
    output wire       probes_o,
    output wire [3:0] device_o,
    output wire       reads_keys_o,

    // Control
    output wire       tests_flag_o,
    output wire       counts_o,
    output wire       calls_o,
    output wire       halts_o,

    // BF and FB
    output wire       moves_block_o,
    output wire       to_ferrite_o,
    output wire       second_track_o
);

  localparam [2:0] X = 3'd0, A_MINUS_X = 3'd3, A_PLUS_X = 3'd4, X_MINUS_A = 3'd5;

  wire [2:0] t = tpg_i[8:6], p = tpg_i[5:3], g = tpg_i[2:0];
  wire [5:0] pg = tpg_i[5:0];

  wire sum_reads   = sums_o && p[1:0] == 2'd1;
  wire device_page = pg == 6'o26 || (umcs_i && pg == 6'o66);

  assign reads_o     = sum_reads || (floats_o && !p[2]);
  assign from_b_o    = (sums_o && p[1:0] == 2'd2) || floats_o;
  assign from_n_o    = sums_o && p[1:0] == 2'd3;
  assign to_a_o      = sums_o && p[2];
  assign to_memory_o = (g == 3'd1 && !sum_reads) || (float_stores_o && !p[2]) || calls_o;
  assign to_b_o      = g == 3'd2 || (float_stores_o && p[2]) || counts_o;
  assign to_r_o      = g == 3'd3;

  assign sums_o        = g[2:1] != 2'b11;
  assign sum_kind_o    = sums_o ? t : !float_adds_o ? X :
                         t == 3'd3 ? A_PLUS_X : t == 3'd4 ? A_MINUS_X : X_MINUS_A;
  assign multiplies_o  = g == 3'd4 || (g == 3'd7 && t == 3'd6);
  assign divides_o     = g == 3'd5 || (g == 3'd7 && t == 3'd7) || long_divide_o;
  assign long_divide_o = tpg_i == 9'o716;
  assign rounds_o      = tpg_i == 9'o426;

  assign shifts_o       = pg == 6'o16 && t != 3'd7;
  assign shift_left_o   = t == 3'd0 || t == 3'd2 || t == 3'd5;
  assign shift_signed_o = t == 3'd2 || t == 3'd3 || shift_long_o;
  assign shift_cyclic_o = t == 3'd4;
  assign shift_long_o   = t == 3'd5 || t == 3'd6;

  assign floats_o           = g == 3'd7 && t != 3'd0 && t != 3'd2;
  assign float_adds_o       = g == 3'd7 && (t == 3'd3 || t == 3'd4 || t == 3'd5);
  assign float_stores_o     = g == 3'd7 && t == 3'd2;
  assign float_normalises_o = p[0];
  assign float_rounds_o     = p[1];

  assign inputs_o     = (device_page && (t == 3'd0 || t == 3'd2)) || tpg_i == 9'o126;
  assign outputs_o    = (device_page && t == 3'd5) || tpg_i == 9'o626;
  assign probes_o     = umcs_i && tpg_i == 9'o446 && b_field_i < 3'd3;
  assign device_o     = probes_o ? {1'b0, b_field_i} : {p[2], t};
  assign reads_keys_o = tpg_i == 9'o326;

  assign tests_flag_o = pg == 6'o46 && !t[2];
  assign counts_o     = tpg_i == 9'o546 || tpg_i == 9'o646;
  assign calls_o      = tpg_i == 9'o746;
  assign halts_o      = tpg_i == 9'o726;

  assign moves_block_o  = ferrite_i && pg == 6'o36 && (to_ferrite_o || t == 3'd3 || t == 3'd4);
  assign to_ferrite_o   = t == 3'd1 || t == 3'd2;
  assign second_track_o = !t[0];

endmodule

`default_nettype wire
