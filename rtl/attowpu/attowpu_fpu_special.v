// The special cases of the arithmetic commands: operands for which the result is a
// NaN, an infinity, a zero or a one, and which the microprogram must not see.
`default_nettype none

module attowpu_fpu_special (
    input  wire        clk_i,
    input  wire        enable_i,
    input  wire [4:0]  code_i,
    input  wire        x_sign_i,
    input  wire [7:0]  x_field_i,
    input  wire        y_sign_i,

    // From attowpu_fpu_classify
    input  wire        x_nan_i,
    input  wire        x_infinite_i,
    input  wire        x_zero_i,
    input  wire        x_unit_i,
    input  wire        y_nan_i,
    input  wire        y_infinite_i,
    input  wire        y_zero_i,
    input  wire        y_integer_i,

    // From the clock after enable_i
    input  wire        negative_i,
    output wire        found_o,
    output reg  [31:0] result_o
);

  localparam [4:0] FADD = 5'h01, FSUB = 5'h02, FMUL = 5'h03, FDIV = 5'h04, FSIN = 5'h05,
                   FTAN = 5'h06, FEXP = 5'h07, FSQRT = 5'h08, FLOG2 = 5'h09, FLOG10 = 5'h0A,
                   FLN = 5'h0B, FTOINT = 5'h0D, FPOW = 5'h14;

  localparam [2:0] ORDINARY = 3'd0, NAN = 3'd1, INFINITY = 3'd2, ZERO = 3'd3, ONE = 3'd4,
                   NO_INTEGER = 3'd5;

  localparam [7:0] FIELD_OF_2_TO_31 = 8'd158;

  reg [2:0] kind_q;

  always @(posedge clk_i) begin
    if (enable_i) begin
      kind_q <= ORDINARY;
      case (code_i)
        FADD, FSUB: begin
          if (x_nan_i || y_nan_i)                kind_q <= NAN;
          else if (x_infinite_i && y_infinite_i)
            kind_q <= (x_sign_i == y_sign_i) == (code_i == FADD) ? INFINITY : NAN;
          else if (x_infinite_i || y_infinite_i) kind_q <= INFINITY;
        end
        FMUL: begin
          if (x_nan_i || y_nan_i)                kind_q <= NAN;
          else if (x_infinite_i || y_infinite_i) kind_q <= x_zero_i || y_zero_i ? NAN : INFINITY;
        end
        FDIV: begin
          if (x_nan_i || y_nan_i) kind_q <= NAN;
          else if (y_infinite_i)  kind_q <= x_infinite_i ? NAN : ZERO;
          else if (y_zero_i)      kind_q <= x_zero_i ? NAN : INFINITY;
          else if (x_infinite_i)  kind_q <= INFINITY;
        end
        FSQRT: begin
          if (x_zero_i)                 kind_q <= ZERO;
          else if (x_nan_i || x_sign_i) kind_q <= NAN;
          else if (x_infinite_i)        kind_q <= INFINITY;
        end
        FLOG2, FLOG10, FLN: begin
          if (x_zero_i)                 kind_q <= INFINITY;
          else if (x_nan_i || x_sign_i) kind_q <= NAN;
          else if (x_infinite_i)        kind_q <= INFINITY;
        end
        FPOW: begin
          if (y_zero_i || (x_unit_i && !x_sign_i)) kind_q <= ONE;
          else if (x_nan_i || y_nan_i)             kind_q <= NAN;
          else if (x_zero_i)                       kind_q <= y_sign_i ? INFINITY : ZERO;
          else if (x_infinite_i)                   kind_q <= y_sign_i ? ZERO : INFINITY;
          else if (x_sign_i && !y_integer_i)       kind_q <= NAN;
          else if (x_unit_i)                       kind_q <= ONE;
        end
        FSIN, FTAN: if (x_nan_i || x_infinite_i)       kind_q <= NAN;
        FEXP:       if (x_nan_i)                       kind_q <= NAN;
        FTOINT:     if (x_field_i >= FIELD_OF_2_TO_31) kind_q <= NO_INTEGER;
        default: ;
      endcase
    end
  end

  assign found_o = kind_q != ORDINARY;

  always @* begin
    case (kind_q)
      INFINITY:   result_o = {negative_i, 31'h7F800000};
      ZERO:       result_o = {negative_i, 31'h00000000};
      ONE:        result_o = {negative_i, 31'h3F800000};
      NO_INTEGER: result_o = 32'h80000000;
      default:    result_o = 32'h7FC00000;
    endcase
  end

endmodule

`default_nettype wire
