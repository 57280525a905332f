// Multiplies, divides and finds decimal digits, a bit per clock with one adder.
`default_nettype none

module km_muldiv (
    input  wire        clk_i,
    input  wire        rst_i,

    // Command. Everything but start_i holds still until the result is used.
    input  wire        start_i,
    input  wire        multiply_i,     // otherwise divide
    input  wire        digits_i,       // divide |a| again and again, down to 0
    input  wire [31:0] a_i,
    input  wire [31:0] b_i,

    // Result, from the clock after done_o
    output wire        done_o,
    output wire [31:0] result_o,

    // The remainder of each pass: with b = 10, a's digits from the lowest up
    output wire        digit_valid_o,
    output wire [3:0]  digit_o
);

  localparam [1:0] IDLE = 2'd0, DROP_SIGN = 2'd1, STEP = 2'd2, APPLY_SIGN = 2'd3;

  reg [1:0]  state_q;
  reg [4:0]  step_q;
  reg [31:0] shifter_q;  // a leaves at the top as the quotient enters at the bottom
  reg [31:0] partial_q;  // product or remainder

  // Both operations double partial_q and then may add to it: b if the
  // multiplier's bit is set, or -|b| if the divisor fits.
  wire        subtract = !multiply_i && !b_i[31];
  wire [31:0] doubled  = {partial_q[30:0], !multiply_i && shifter_q[31]};
  wire [31:0] addend   = subtract ? ~b_i : b_i;
  wire [32:0] sum      = {1'b0, doubled} + {1'b0, addend} + {32'd0, subtract};
  wire        fits     = sum[32];
  wire        keep_sum = multiply_i ? shifter_q[31] : fits;

  wire negative_dividend = !multiply_i && shifter_q[31];
  wire negative_quotient = !digits_i && a_i[31] != b_i[31];
  wire negate = (state_q == DROP_SIGN && negative_dividend) ||
                (state_q == APPLY_SIGN && negative_quotient);
  wire another_pass = digits_i && shifter_q != 32'd0;

  always @(posedge clk_i) begin
    if (rst_i) begin
      state_q <= IDLE;
      step_q  <= 5'd0;
    end else begin
      case (state_q)
        IDLE:       if (start_i) state_q <= DROP_SIGN;
        DROP_SIGN:  state_q <= STEP;
        STEP:       if (step_q == 5'd31) state_q <= APPLY_SIGN;
        APPLY_SIGN: state_q <= another_pass ? DROP_SIGN : IDLE;
      endcase
      if (state_q == STEP) step_q <= step_q + 5'd1;
    end
  end

  always @(posedge clk_i) begin
    if (start_i)              shifter_q <= a_i;
    else if (negate)          shifter_q <= -shifter_q;
    else if (state_q == STEP) shifter_q <= {shifter_q[30:0], fits};

    if (state_q == DROP_SIGN) partial_q <= 32'd0;
    else if (state_q == STEP) partial_q <= keep_sum ? sum[31:0] : doubled;
  end

  assign done_o        = state_q == APPLY_SIGN && !another_pass;
  assign result_o      = multiply_i ? partial_q : shifter_q;
  assign digit_valid_o = state_q == APPLY_SIGN && digits_i;
  assign digit_o       = partial_q[3:0];

endmodule

`default_nettype wire
