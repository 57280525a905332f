// Breaks an instruction's arithmetic into steps of one clock. Each output
// names a step, and the registers know their own part in it.
`default_nettype none

module odra_steps (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       compute_i,
    output wire       done_o,

    // The instruction
    input  wire       sums_i,
    input  wire       multiplies_i,
    input  wire       divides_i,
    input  wire       long_divide_i,
    input  wire       shifts_i,
    input  wire       floats_i,
    input  wire       float_adds_i,
    input  wire       float_normalises_i,
    input  wire       loads_a_i,  // CZK and OKR
    input  wire       tests_a_i,  // It only sets U and Z
    input  wire [7:0] count_i,

    // The registers
    input  wire       v_i,
    input  wire       a_zero_i,
    input  wire       a_normal_i,
    input  wire       a_spilled_i,
    input  wire       x_zero_i,
    input  wire       m_zero_i,
    input  wire       m_normal_i,
    input  wire       exponents_equal_i,
    input  wire       exponent_less_i,
    input  wire       quotient_fits_i,

    output wire       sum_o,             // The sum that T names, with its flags
    output wire       load_a_o,          // A takes the adder's result
    output wire       test_a_o,          // U and Z by A
    output wire       shift_begin_o,
    output wire       shift_o,
    output wire       shift_end_o,
    output wire       multiply_begin_o,
    output wire       multiply_o,
    output wire       multiply_end_o,
    output wire       divide_begin_o,
    output wire       divide_sign_o,
    output wire       divide_o,
    output wire       unpack_o,          // y's exponent leaves X
    output wire       combine_o,         // M takes y's fraction, and the exponents combine
    output wire       adopt_o,           // C takes y's exponent
    output wire       halve_a_o,
    output wire       halve_x_o,
    output wire       double_a_o,
    output wire       double_m_o,
    output wire       rescale_o,         // A fraction that does not fit is halved
    output wire       vanish_o,          // A fraction of 0 gets the exponent 0
    output wire       pack_o,            // Rounding, and the exponent's range

    output wire       sum_overflow_o,
    output wire       zero_divisor_o
);

  localparam [3:0]
      FIRST          = 4'd0,
      SHIFT          = 4'd1,
      MULTIPLY_BEGIN = 4'd2,
      MULTIPLY       = 4'd3,
      DIVIDE_BEGIN   = 4'd4,
      DIVIDE_SIGN    = 4'd5,
      DIVIDE         = 4'd6,
      COMBINE        = 4'd7,
      ALIGN          = 4'd8,
      ADD            = 4'd9,
      RESCALE        = 4'd10,
      NORMALISE      = 4'd11,
      PACK           = 4'd12,
      TEST           = 4'd13;

  // DZD i yields i - 4 bits after the sign.
  localparam [7:0] MULTIPLIER_BITS = 8'd38, ORDINARY_DIVISION = 8'd43, DIVISION_LEAD = 8'd4;

  reg [3:0] step_q, step_d;
  reg [7:0] count_q;

  wire first       = compute_i && step_q == FIRST;
  wire counted_out = count_q == 8'd0;
  wire sum_failed  = sums_i && v_i;
  wire aligned     = x_zero_i || a_zero_i || exponents_equal_i;
  wire aligning    = step_q == ALIGN && !aligned;
  wire normalising = step_q == NORMALISE && float_normalises_i;
  wire dividing    = step_q == DIVIDE_BEGIN && !sum_failed;

  wire [3:0] begin_step = multiplies_i ? MULTIPLY_BEGIN : DIVIDE_BEGIN;
  wire [3:0] end_step   = floats_i ? RESCALE : TEST;

  always @* begin
    step_d = step_q;
    case (step_q)
      FIRST:
        if (compute_i) begin
          if (multiplies_i || divides_i) step_d = floats_i ? COMBINE : begin_step;
          else if (floats_i)             step_d = float_adds_i ? ALIGN : ADD;
          else if (shifts_i)             step_d = SHIFT;
          else if (loads_a_i)            step_d = TEST;
        end
      SHIFT:          if (counted_out) step_d = TEST;
      MULTIPLY_BEGIN: step_d = sum_failed ? FIRST : MULTIPLY;
      MULTIPLY:       if (counted_out) step_d = end_step;
      DIVIDE_BEGIN:   if (!double_m_o) step_d = divide_begin_o ? DIVIDE_SIGN : FIRST;
      DIVIDE_SIGN:    step_d = floats_i || quotient_fits_i ? DIVIDE : TEST;
      DIVIDE:         if (!divide_o) step_d = end_step;
      COMBINE:        step_d = begin_step;
      ALIGN:          if (aligned) step_d = ADD;
      ADD:            step_d = RESCALE;
      RESCALE:        step_d = NORMALISE;
      NORMALISE:      if (!double_a_o) step_d = PACK;
      PACK:           step_d = TEST;
      default:        step_d = FIRST;
    endcase
  end

  always @(posedge clk_i) begin
    step_q <= rst_i ? FIRST : step_d;

    if (first)
      count_q <= shifts_i || long_divide_i ? count_i :
                 multiplies_i ? MULTIPLIER_BITS : ORDINARY_DIVISION;
    else if (shift_o || multiply_o || divide_o)
      count_q <= count_q - 8'd1;
  end

  assign done_o = step_d == FIRST;

  assign sum_o    = first && sums_i;
  assign load_a_o = (first && loads_a_i) || step_q == ADD;
  assign test_a_o = (first && tests_a_i) || step_q == TEST;

  assign shift_begin_o = first && shifts_i;
  assign shift_o       = step_q == SHIFT && !counted_out;
  assign shift_end_o   = step_q == SHIFT && counted_out;

  assign multiply_begin_o = step_q == MULTIPLY_BEGIN && !sum_failed;
  assign multiply_o       = step_q == MULTIPLY && !counted_out;
  assign multiply_end_o   = step_q == MULTIPLY && counted_out;

  assign double_m_o     = dividing && !m_zero_i && floats_i && !m_normal_i;
  assign divide_begin_o = dividing && !m_zero_i && !double_m_o;
  assign divide_sign_o  = step_q == DIVIDE_SIGN;
  assign divide_o       = step_q == DIVIDE && count_q > DIVISION_LEAD;

  assign unpack_o   = first && floats_i;
  assign combine_o  = step_q == COMBINE;
  assign adopt_o    = step_q == ADD && (!float_adds_i || (a_zero_i && !x_zero_i));
  assign halve_a_o  = aligning && exponent_less_i;
  assign halve_x_o  = aligning && !exponent_less_i;
  assign rescale_o  = step_q == RESCALE && a_spilled_i;
  assign double_a_o = normalising && !a_zero_i && !a_normal_i;
  assign vanish_o   = normalising && a_zero_i;
  assign pack_o     = step_q == PACK;

  assign sum_overflow_o = (step_q == MULTIPLY_BEGIN || step_q == DIVIDE_BEGIN) && sum_failed;
  assign zero_divisor_o = dividing && m_zero_i;

endmodule

`default_nettype wire
