// The arithmetic unit: its registers, its flags, and what each step does to them.
`default_nettype none

module odra_arithmetic (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        compute_i,
    output wire        done_o,

    // The instruction, as odra_decoder describes it
    input  wire        sums_i,
    input  wire [2:0]  sum_kind_i,
    input  wire        to_a_i,
    input  wire        multiplies_i,
    input  wire        divides_i,
    input  wire        long_divide_i,
    input  wire        rounds_i,
    input  wire        reads_keys_i,
    input  wire        tests_a_i,
    input  wire        shifts_i,
    input  wire        shift_left_i,
    input  wire        shift_signed_i,
    input  wire        shift_cyclic_i,
    input  wire        shift_long_i,
    input  wire        floats_i,
    input  wire        float_adds_i,
    input  wire        float_normalises_i,
    input  wire        float_rounds_i,
    input  wire [7:0]  count_i,

    // Transfers outside compute_i
    input  wire        take_word_i,
    input  wire [38:0] word_i,
    input  wire        take_code_i,
    input  wire        wide_code_i,
    input  wire [7:0]  code_i,
    input  wire        store_m_i,

    output wire [38:0] a_o,
    output wire [38:0] m_o,
    output wire [38:0] x_o,
    output wire [6:0]  c_o,
    output wire [3:0]  flags_o,

    // Each is high for one clock
    output wire        sum_overflow_o,
    output wire        zero_divisor_o,
    output wire        float_overflow_o
);

  wire        sum, load_a, test_a, shift_begin, shift, shift_end;
  wire        multiply_begin, multiply, multiply_end, divide_begin, divide_sign, divide;
  wire        unpack, combine, adopt, halve_a, halve_x, double_a, double_m, rescale, vanish, pack;
  wire        a_sign, exponents_equal, exponent_less, underflow, overflow;
  wire [39:0] x, result;

  reg u_q, z_q, v_q, omega_q;

  wire a_zero    = a_o == 39'd0;
  wire x_zero    = x_o == 39'd0;
  wire m_zero    = m_o == 39'd0;
  wire a_normal  = a_o[38] != a_o[37];
  wire too_large = result[39] != result[38];
  wire fixed     = !floats_i;

  // Division is non-restoring, and its first two bits weigh -2 and 1. A float
  // keeps both. A fixed quotient fits if they are equal.
  wire quotient_bit  = !result[39];
  wire quotient_fits = quotient_bit == x[39];
  wire divide_fixed  = divide_sign && fixed;

  wire shift_left  = shift && shift_left_i;
  wire shift_right = shift && !shift_left_i;
  wire ends_in_am  = multiply_end || (shift_end && shift_long_i);

  wire may_overflow = (load_a && rounds_i) || (multiply_end && fixed);

  // The bit that enters A
  wire a_bit = divide_sign ? x[39] :
               divide      ? (fixed ? omega_q : quotient_bit) :
               shift_left  ? shift_long_i && m_o[37] :
               shift_right ? (shift_cyclic_i ? a_o[0] : shift_signed_i && a_o[38]) :
               halve_a     ? a_o[38] : rescale && a_sign;

  odra_steps steps (
      .clk_i(clk_i), .rst_i(rst_i), .compute_i(compute_i), .done_o(done_o),
      .sums_i(sums_i), .multiplies_i(multiplies_i), .divides_i(divides_i),
      .long_divide_i(long_divide_i), .shifts_i(shifts_i), .floats_i(floats_i),
      .float_adds_i(float_adds_i), .float_normalises_i(float_normalises_i),
      .loads_a_i(rounds_i || reads_keys_i), .tests_a_i(tests_a_i), .count_i(count_i),
      .v_i(v_q), .a_zero_i(a_zero), .a_normal_i(a_normal), .a_spilled_i(a_sign != a_o[38]),
      .x_zero_i(x_zero), .m_zero_i(m_zero), .m_normal_i(m_o[38] != m_o[37]),
      .exponents_equal_i(exponents_equal), .exponent_less_i(exponent_less),
      .quotient_fits_i(quotient_fits),
      .sum_o(sum), .load_a_o(load_a), .test_a_o(test_a),
      .shift_begin_o(shift_begin), .shift_o(shift), .shift_end_o(shift_end),
      .multiply_begin_o(multiply_begin), .multiply_o(multiply), .multiply_end_o(multiply_end),
      .divide_begin_o(divide_begin), .divide_sign_o(divide_sign), .divide_o(divide),
      .unpack_o(unpack), .combine_o(combine), .adopt_o(adopt),
      .halve_a_o(halve_a), .halve_x_o(halve_x), .double_a_o(double_a), .double_m_o(double_m),
      .rescale_o(rescale), .vanish_o(vanish), .pack_o(pack),
      .sum_overflow_o(sum_overflow_o), .zero_divisor_o(zero_divisor_o)
  );

  odra_adder adder (
      .a_i(a_o), .m_i(m_o), .x_i(x), .omega_i(omega_q),
      .sum_kind_i(sum_kind_i), .rounds_i(rounds_i),
      .multiply_begin_i(multiply_begin), .multiply_i(multiply), .multiply_end_i(multiply_end),
      .divide_begin_i(divide_begin), .divide_i(divide_sign || divide),
      .result_o(result)
  );

  odra_register_a register_a (
      .clk_i(clk_i), .clear_i(rst_i || multiply_begin || (pack && underflow)),
      .load_i((sum && to_a_i) || load_a || multiply_end), .load_half_i(multiply), .result_i(result),
      .fill_i(divide_sign && (floats_i || quotient_fits)),
      .left_i(shift_left || divide || double_a), .right_i(shift_right || halve_a || rescale),
      .bit_i(a_bit), .round_i(pack && float_rounds_i),
      .take_code_i(take_code_i), .wide_code_i(wide_code_i), .code_i(code_i),
      .a_o(a_o), .sign_o(a_sign)
  );

  odra_register_m register_m (
      .clk_i(clk_i), .rst_i(rst_i),
      .load_i((sum && (multiplies_i || divides_i)) || combine || store_m_i), .x_i(x_o),
      .left_i((shift_left && shift_long_i) || double_m),
      .right_i((shift_right && shift_long_i) || multiply), .bit_i(multiply ? result[0] : a_o[0]),
      .clear_sign_i(ends_in_am), .m_o(m_o)
  );

  odra_register_x register_x (
      .clk_i(clk_i), .rst_i(rst_i), .take_i(take_word_i), .word_i(word_i),
      .load_i(sum || multiply_begin || divide_begin), .load_double_i(divide_fixed || divide),
      .result_i(result), .halve_i(halve_x), .unpack_i(unpack), .x_o(x)
  );

  odra_exponent exponent (
      .clk_i(clk_i), .rst_i(rst_i),
      .unpack_i(unpack), .operand_i(x[6:0]), .raise_operand_i(halve_x),
      .adopt_i(adopt), .add_i(combine && multiplies_i), .subtract_i(combine && divides_i && !x_zero),
      .raise_i(halve_a || rescale || double_m), .lower_i(double_a),
      .clear_i(vanish), .pack_i(pack),
      .c_o(c_o), .equal_o(exponents_equal), .less_o(exponent_less),
      .underflow_o(underflow), .overflow_o(overflow)
  );

  always @(posedge clk_i) begin
    if (rst_i)       {u_q, z_q} <= 2'b00;
    else if (sum)    {u_q, z_q} <= {result[39], result == 40'd0};
    else if (test_a) {u_q, z_q} <= {a_o[38], a_zero && (m_zero || !(multiplies_i && fixed))};

    if (rst_i || shift_begin)                          v_q <= 1'b0;
    else if (sum || may_overflow)                      v_q <= too_large;
    else if (divide_fixed)                             v_q <= !quotient_fits;
    else if (shift_left && shift_signed_i && a_normal) v_q <= 1'b1;

    if (rst_i || (shift_begin && !shift_left_i)) omega_q <= 1'b0;
    else if (shift_right)                        omega_q <= a_o[0];
    else if (ends_in_am && fixed)                omega_q <= m_o[37];
    else if (divide_fixed)                       omega_q <= quotient_fits && quotient_bit;
    else if (divide && fixed)                    omega_q <= quotient_bit;
  end

  assign x_o              = x[38:0];
  assign flags_o          = {omega_q, v_q, z_q, u_q};
  assign float_overflow_o = pack && overflow;

endmodule

`default_nettype wire
