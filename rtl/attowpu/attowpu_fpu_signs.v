// The datapath works on sizes alone. The signs follow from the operands, and for
// sine and tangent from the quadrant too.
`default_nettype none

module attowpu_fpu_signs (
    input  wire       clk_i,
    input  wire       enable_i,
    input  wire [4:0] code_i,
    input  wire       x_sign_i,
    input  wire [7:0] x_field_i,
    input  wire       y_sign_i,

    // From attowpu_fpu_classify
    input  wire       y_odd_i,
    input  wire       y_larger_i,
    input  wire       same_size_i,

    // From the clock after enable_i
    input  wire [1:0] quadrant_i,     // 0 unless an angle has been reduced
    output wire       negative_o,     // the sign of the result
    output reg        minus_o         // the smaller addend, the integer or t is to be negated
);

  localparam [4:0] FADD = 5'h01, FSUB = 5'h02, FMUL = 5'h03, FDIV = 5'h04, FTAN = 5'h06,
                   FEXP = 5'h07, FLOG2 = 5'h09, FLOG10 = 5'h0A, FLN = 5'h0B, FPOW = 5'h14;

  localparam [7:0] FIELD_OF_ONE = 8'd127;

  reg negative_q, tangent_q;

  function sign_of_sum(input addend_sign);
    if (same_size_i) sign_of_sum = x_sign_i && addend_sign;
    else             sign_of_sum = y_larger_i ? addend_sign : x_sign_i;
  endfunction

  always @(posedge clk_i) begin
    if (enable_i) begin
      tangent_q <= code_i == FTAN;

      case (code_i)
        FADD:               negative_q <= sign_of_sum(y_sign_i);
        FSUB:               negative_q <= sign_of_sum(!y_sign_i);
        FMUL, FDIV:         negative_q <= x_sign_i != y_sign_i;
        FEXP:               negative_q <= 1'b0;
        FLOG2, FLOG10, FLN: negative_q <= x_field_i < FIELD_OF_ONE;
        FPOW:               negative_q <= x_sign_i && y_odd_i;
        default:            negative_q <= x_sign_i;
      endcase

      case (code_i)
        FADD:    minus_o <= x_sign_i != y_sign_i;
        FSUB:    minus_o <= x_sign_i == y_sign_i;
        FPOW:    minus_o <= (x_field_i < FIELD_OF_ONE) != y_sign_i;
        default: minus_o <= x_sign_i;
      endcase
    end
  end

  assign negative_o = negative_q ^ (tangent_q ? quadrant_i[0] : quadrant_i[1]);

endmodule

`default_nettype wire
