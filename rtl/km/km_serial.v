// The operations that take a clock per bit: multiply, divide, shift and decimal
// conversion. They share one shift register and one adder.
`default_nettype none

module km_serial (
    input  wire        clk_i,
    input  wire        rst_i,

    // Command. Everything but start_i holds still until the result is used.
    input  wire        start_i,
    input  wire        multiply_i,     // with none of these four, it divides
    input  wire        shl_i,
    input  wire        shr_i,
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

  localparam [2:0] IDLE       = 3'd0;
  localparam [2:0] DROP_SIGN  = 3'd1;
  localparam [2:0] STEP       = 3'd2;
  localparam [2:0] APPLY_SIGN = 3'd3;
  localparam [2:0] SHIFT      = 3'd4;

  reg [2:0]  state_q;
  reg [4:0]  step_q;
  reg [31:0] shifter_q;  // a leaves at the top as the quotient enters at the bottom
  reg [31:0] partial_q;  // product or remainder
  reg        subtract_q; // worked out ahead, since it leads into the carry chain

  // Multiply and divide double partial_q and then may add to it: b if the
  // multiplier's bit is set, or -|b| if the divisor fits.
  wire [31:0] doubled  = {partial_q[30:0], !multiply_i && shifter_q[31]};
  wire [31:0] addend   = subtract_q ? ~b_i : b_i;
  wire [32:0] sum      = {1'b0, doubled} + {1'b0, addend} + {32'd0, subtract_q};
  wire        fits     = sum[32];
  wire        keep_sum = multiply_i ? shifter_q[31] : fits;

  wire negative_dividend = !multiply_i && shifter_q[31];
  wire negative_quotient = !digits_i && a_i[31] != b_i[31];
  wire negate = (state_q == DROP_SIGN && negative_dividend) ||
                (state_q == APPLY_SIGN && negative_quotient);
  wire another_pass = digits_i && shifter_q != 32'd0;

  wire shift_done = state_q == SHIFT && step_q == b_i[4:0];
  wire shifting   = state_q == SHIFT && !shift_done;

  always @(posedge clk_i) begin
    if (rst_i) begin
      state_q <= IDLE;
    end else begin
      case (state_q)
        IDLE:       if (start_i) state_q <= shl_i || shr_i ? SHIFT : DROP_SIGN;
        DROP_SIGN:  state_q <= STEP;
        STEP:       if (step_q == 5'd31) state_q <= APPLY_SIGN;
        APPLY_SIGN: state_q <= another_pass ? DROP_SIGN : IDLE;
        SHIFT:      if (shift_done) state_q <= IDLE;
        default:    state_q <= IDLE;
      endcase
    end
  end

  always @(posedge clk_i) begin
    subtract_q <= !multiply_i && !b_i[31];

    step_q <= state_q == STEP || state_q == SHIFT ? step_q + 5'd1 : 5'd0;

    if (start_i)                shifter_q <= a_i;
    else if (negate)            shifter_q <= ~(shifter_q - 32'd1);  // -x, in fewer LUTs
    else if (shifting && shr_i) shifter_q <= shifter_q >> 1;
    else if (shifting && shl_i) shifter_q <= shifter_q << 1;
    else if (state_q == STEP)   shifter_q <= {shifter_q[30:0], fits};

    if (state_q == DROP_SIGN) partial_q <= 32'd0;
    else if (state_q == STEP) partial_q <= keep_sum ? sum[31:0] : doubled;
  end

  assign done_o        = shift_done || (state_q == APPLY_SIGN && !another_pass);
  assign result_o      = multiply_i ? partial_q : shifter_q;
  assign digit_valid_o = state_q == APPLY_SIGN && digits_i;
  assign digit_o       = partial_q[3:0];

endmodule

`default_nettype wire
