// The microprogram: the algorithm of docs/attowpu-fpu.md, an instruction a line.
// An instruction is {condition, operation, argument}, and works on the accumulator (m, e).
`default_nettype none

module attowpu_fpu_program (
    input  wire        clk_i,
    input  wire        fetch_i,
    input  wire [7:0]  pc_i,
    output wire [15:0] instruction_o  // from the clock after fetch_i
);

  // Conditions
  localparam [3:0] DO             = 4'd0;
  localparam [3:0] IF_MINUS       = 4'd1;   // see attowpu_fpu_signs
  localparam [3:0] IF_SMALL_ANGLE = 4'd2;   // |x| < 0.5
  localparam [3:0] IF_ODD_OCTANT  = 4'd3;
  localparam [3:0] IF_SWAPPED     = 4'd4;   // sine and cosine trade places: octant 1, 2, 5 or 6
  localparam [3:0] IF_BELOW_ONE   = 4'd5;   // f < 1
  localparam [3:0] IF_FROM_ONE    = 4'd6;   // f >= 1
  localparam [3:0] IF_WHOLE_ZERO  = 4'd7;
  localparam [3:0] IF_WHOLE_MINUS = 4'd8;
  localparam [3:0] IF_HUGE        = 4'd9;   // e > 7
  localparam [3:0] IF_TERMS_LEFT  = 4'd10;  // the table has a NEXT_TERM
  localparam [3:0] IF_PAIRS_LEFT  = 4'd11;  // the table has a NEXT_BUT_ONE

  // Operations
  localparam [3:0] JUMP        = 4'd0;
  localparam [3:0] CALL        = 4'd1;   // one level deep
  localparam [3:0] RETURN      = 4'd2;
  localparam [3:0] FINISH      = 4'd3;   // hands the accumulator to attowpu_fpu_pack
  localparam [3:0] STORE       = 4'd4;   // in A or Z
  localparam [3:0] LOAD        = 4'd5;
  localparam [3:0] ADD         = 4'd6;   // m = operand + m, modulo 2^64; e stays
  localparam [3:0] TAKE_FROM   = 4'd7;   // m = operand - m, likewise
  localparam [3:0] NORMALISE   = 4'd8;
  localparam [3:0] ALIGN       = 4'd9;   // shifts right while e is below the operand's
  localparam [3:0] MULTIPLY    = 4'd10;  // `mul`, and adds the exponents
  localparam [3:0] DIVIDE      = 4'd11;  // by the operand; both are normalised
  localparam [3:0] ROOT        = 4'd12;  // of a normalised float
  localparam [3:0] SPLIT_ANGLE = 4'd13;  // the operand's `turns` into the octant and the rest
  localparam [3:0] SPLIT_LOG   = 4'd14;  // 2^whole * f into `whole` and f
  localparam [3:0] SPLIT_POWER = 4'd15;  // t into `whole` and its fraction

  // Operands in attowpu_fpu_constants
  localparam [7:0] NONE              = 8'd0;
  localparam [7:0] ONE               = 8'd0;
  localparam [7:0] INVERSE_FACTORIAL = 8'd0;
  localparam [7:0] INVERSE_ODD       = 8'd16;
  localparam [7:0] PI                = 8'd32;
  localparam [7:0] LN_2              = 8'd33;
  localparam [7:0] LOG10_2           = 8'd34;
  localparam [7:0] LOG2_E            = 8'd35;
  localparam [7:0] TWICE_LOG2_E      = 8'd36;
  localparam [7:0] ZERO              = 8'd37;
  localparam [7:0] FULL_OCTANT       = 8'd38;  // 61 ones
  localparam [7:0] LARGEST_T         = 8'd39;  // just below 256, with 56 fraction bits
  localparam [7:0] LEAST_NORMAL      = 8'd40;  // 2^-126
  localparam [7:0] INTEGER_ONE       = 8'd41;  // 1, in bit 0
  localparam [7:0] PLACE_49          = 8'd42;  // 2^-49, in bit 0
  localparam [7:0] PLACE_48          = 8'd43;  // 2^-48, in bit 0

  // Operands in attowpu_fpu_operands
  localparam [7:0] A             = 8'd48;
  localparam [7:0] Z             = 8'd49;
  localparam [7:0] NEXT_TERM     = 8'd50;  // the table entry below the one last read
  localparam [7:0] NEXT_BUT_ONE  = 8'd51;
  localparam [7:0] X             = 8'd52;  // |DATA|
  localparam [7:0] Y             = 8'd53;  // |TEMP|
  localparam [7:0] LARGER        = 8'd54;  // of X and Y
  localparam [7:0] SMALLER       = 8'd55;
  localparam [7:0] X_SIGNIFICAND = 8'd56;  // in the low bits
  localparam [7:0] X_INTEGER     = 8'd57;  // DATA as an unsigned integer
  localparam [7:0] CENTRE        = 8'd58;  // 1, placed so that aligning f to it gives `half`
  localparam [7:0] WHOLE         = 8'd59;  // in two's complement, with 56 fraction bits
  localparam [7:0] TWO_TO_WHOLE  = 8'd60;

  // Routines
  localparam [7:0] FADD = 8'd24, FMUL = 8'd29, FDIV = 8'd32, FSQRT = 8'd39, FTOINT = 8'd43,
                   FTOFLT = 8'd47, PACK = 8'd50, FSIN = 8'd53, FTAN = 8'd62, REDUCE = 8'd78,
                   ALTERNATE = 8'd91, FLOG2 = 8'd95, FLOG10 = 8'd97, FLN = 8'd100,
                   LOG2_OF = 8'd103, FEXP = 8'd134, FPOW = 8'd140, EXP2_OF = 8'd148;

  reg [15:0] word_q;

  assign instruction_o = word_q;

  always @(posedge clk_i) begin
    if (fetch_i) begin
      case (pc_i)
        // A command enters at its code.
        8'h01: word_q <= {DO, JUMP, FADD};
        8'h02: word_q <= {DO, JUMP, FADD};
        8'h03: word_q <= {DO, JUMP, FMUL};
        8'h04: word_q <= {DO, JUMP, FDIV};
        8'h05: word_q <= {DO, JUMP, FSIN};
        8'h06: word_q <= {DO, JUMP, FTAN};
        8'h07: word_q <= {DO, JUMP, FEXP};
        8'h08: word_q <= {DO, JUMP, FSQRT};
        8'h09: word_q <= {DO, JUMP, FLOG2};
        8'h0A: word_q <= {DO, JUMP, FLOG10};
        8'h0B: word_q <= {DO, JUMP, FLN};
        8'h0D: word_q <= {DO, JUMP, FTOINT};
        8'h0E: word_q <= {DO, JUMP, FTOFLT};
        8'h14: word_q <= {DO, JUMP, FPOW};

        // Aligning drops bits only from an addend too small to change the rounded sum.
        FADD + 0: word_q <= {DO, LOAD, SMALLER};
        FADD + 1: word_q <= {DO, ALIGN, LARGER};
        FADD + 2: word_q <= {IF_MINUS, TAKE_FROM, ZERO};
        FADD + 3: word_q <= {DO, ADD, LARGER};
        FADD + 4: word_q <= {DO, JUMP, PACK};

        FMUL + 0: word_q <= {DO, LOAD, X};
        FMUL + 1: word_q <= {DO, MULTIPLY, Y};
        FMUL + 2: word_q <= {DO, JUMP, PACK};

        // An inexact quotient of floats never has 24 zeros in a row, so it needs no sticky bit.
        FDIV + 0: word_q <= {DO, LOAD, Y};
        FDIV + 1: word_q <= {DO, NORMALISE, NONE};
        FDIV + 2: word_q <= {DO, STORE, Z};
        FDIV + 3: word_q <= {DO, LOAD, X};
        FDIV + 4: word_q <= {DO, NORMALISE, NONE};
        FDIV + 5: word_q <= {DO, DIVIDE, Z};
        FDIV + 6: word_q <= {DO, JUMP, PACK};

        FSQRT + 0: word_q <= {DO, LOAD, X};
        FSQRT + 1: word_q <= {DO, NORMALISE, NONE};
        FSQRT + 2: word_q <= {DO, ROOT, NONE};
        FSQRT + 3: word_q <= {DO, FINISH, NONE};

        FTOINT + 0: word_q <= {DO, LOAD, X};
        FTOINT + 1: word_q <= {DO, ALIGN, INTEGER_ONE};
        FTOINT + 2: word_q <= {IF_MINUS, TAKE_FROM, ZERO};
        FTOINT + 3: word_q <= {DO, FINISH, NONE};

        FTOFLT + 0: word_q <= {DO, LOAD, X_INTEGER};
        FTOFLT + 1: word_q <= {IF_MINUS, TAKE_FROM, ZERO};
        FTOFLT + 2: word_q <= {DO, JUMP, PACK};

        PACK + 0: word_q <= {DO, NORMALISE, NONE};
        PACK + 1: word_q <= {DO, ALIGN, LEAST_NORMAL};
        PACK + 2: word_q <= {DO, FINISH, NONE};

        FSIN + 0: word_q <= {DO, CALL, REDUCE};
        FSIN + 1: word_q <= {IF_SWAPPED, JUMP, FSIN + 8'd6};
        FSIN + 2: word_q <= {DO, LOAD, INVERSE_FACTORIAL + 8'd15};  // sine_of
        FSIN + 3: word_q <= {DO, CALL, ALTERNATE};
        FSIN + 4: word_q <= {DO, MULTIPLY, A};
        FSIN + 5: word_q <= {DO, JUMP, PACK};
        FSIN + 6: word_q <= {DO, LOAD, INVERSE_FACTORIAL + 8'd14};  // cosine_of
        FSIN + 7: word_q <= {DO, CALL, ALTERNATE};
        FSIN + 8: word_q <= {DO, JUMP, PACK};

        FTAN + 0:  word_q <= {DO, CALL, REDUCE};
        FTAN + 1:  word_q <= {DO, LOAD, INVERSE_FACTORIAL + 8'd15};  // sine_of
        FTAN + 2:  word_q <= {DO, CALL, ALTERNATE};
        FTAN + 3:  word_q <= {DO, MULTIPLY, A};
        FTAN + 4:  word_q <= {DO, NORMALISE, NONE};
        FTAN + 5:  word_q <= {DO, STORE, A};
        FTAN + 6:  word_q <= {DO, LOAD, INVERSE_FACTORIAL + 8'd14};  // cosine_of
        FTAN + 7:  word_q <= {DO, CALL, ALTERNATE};
        FTAN + 8:  word_q <= {DO, NORMALISE, NONE};
        FTAN + 9:  word_q <= {IF_SWAPPED, JUMP, FTAN + 8'd14};
        FTAN + 10: word_q <= {DO, STORE, Z};
        FTAN + 11: word_q <= {DO, LOAD, A};
        FTAN + 12: word_q <= {DO, DIVIDE, Z};  // sine / cosine
        FTAN + 13: word_q <= {DO, JUMP, PACK};
        FTAN + 14: word_q <= {DO, DIVIDE, A};  // cosine / sine
        FTAN + 15: word_q <= {DO, JUMP, PACK};

        // Leaves the distance in A and its square in Z.
        REDUCE + 0:  word_q <= {DO, LOAD, X};
        REDUCE + 1:  word_q <= {IF_SMALL_ANGLE, JUMP, REDUCE + 8'd6};
        REDUCE + 2:  word_q <= {DO, SPLIT_ANGLE, X_SIGNIFICAND};
        REDUCE + 3:  word_q <= {IF_ODD_OCTANT, TAKE_FROM, FULL_OCTANT};
        REDUCE + 4:  word_q <= {DO, NORMALISE, NONE};
        REDUCE + 5:  word_q <= {DO, MULTIPLY, PI};
        REDUCE + 6:  word_q <= {DO, NORMALISE, NONE};
        REDUCE + 7:  word_q <= {DO, STORE, A};
        REDUCE + 8:  word_q <= {DO, ALIGN, ONE};
        REDUCE + 9:  word_q <= {DO, STORE, Z};
        REDUCE + 10: word_q <= {DO, MULTIPLY, Z};
        REDUCE + 11: word_q <= {DO, STORE, Z};
        REDUCE + 12: word_q <= {DO, RETURN, NONE};

        // The series of the sine or the cosine, once its last term is loaded
        ALTERNATE + 0: word_q <= {DO, MULTIPLY, Z};
        ALTERNATE + 1: word_q <= {DO, TAKE_FROM, NEXT_BUT_ONE};
        ALTERNATE + 2: word_q <= {IF_PAIRS_LEFT, JUMP, ALTERNATE};
        ALTERNATE + 3: word_q <= {DO, RETURN, NONE};

        FLOG2 + 0: word_q <= {DO, CALL, LOG2_OF};
        FLOG2 + 1: word_q <= {DO, JUMP, PACK};

        FLOG10 + 0: word_q <= {DO, CALL, LOG2_OF};
        FLOG10 + 1: word_q <= {DO, MULTIPLY, LOG10_2};
        FLOG10 + 2: word_q <= {DO, JUMP, PACK};

        FLN + 0: word_q <= {DO, CALL, LOG2_OF};
        FLN + 1: word_q <= {DO, MULTIPLY, LN_2};
        FLN + 2: word_q <= {DO, JUMP, PACK};

        // Returns the size of the logarithm, normalised.
        LOG2_OF + 0:  word_q <= {DO, LOAD, X};
        LOG2_OF + 1:  word_q <= {DO, NORMALISE, NONE};
        LOG2_OF + 2:  word_q <= {DO, SPLIT_LOG, NONE};
        LOG2_OF + 3:  word_q <= {DO, ALIGN, CENTRE};
        LOG2_OF + 4:  word_q <= {DO, STORE, A};
        LOG2_OF + 5:  word_q <= {DO, ADD, CENTRE};
        LOG2_OF + 6:  word_q <= {DO, STORE, Z};  // f + 1
        LOG2_OF + 7:  word_q <= {DO, LOAD, A};
        LOG2_OF + 8:  word_q <= {DO, TAKE_FROM, CENTRE};
        LOG2_OF + 9:  word_q <= {IF_FROM_ONE, TAKE_FROM, ZERO};  // distance of f from 1
        LOG2_OF + 10: word_q <= {DO, NORMALISE, NONE};
        LOG2_OF + 11: word_q <= {DO, DIVIDE, Z};
        LOG2_OF + 12: word_q <= {DO, NORMALISE, NONE};
        LOG2_OF + 13: word_q <= {DO, STORE, A};  // a
        LOG2_OF + 14: word_q <= {DO, ALIGN, ONE};
        LOG2_OF + 15: word_q <= {DO, STORE, Z};
        LOG2_OF + 16: word_q <= {DO, MULTIPLY, Z};
        LOG2_OF + 17: word_q <= {DO, STORE, Z};  // its square
        LOG2_OF + 18: word_q <= {DO, LOAD, INVERSE_ODD + 8'd11};  // atanh_series
        LOG2_OF + 19: word_q <= {DO, MULTIPLY, Z};
        LOG2_OF + 20: word_q <= {DO, ADD, NEXT_TERM};
        LOG2_OF + 21: word_q <= {IF_TERMS_LEFT, JUMP, LOG2_OF + 8'd19};
        LOG2_OF + 22: word_q <= {DO, MULTIPLY, TWICE_LOG2_E};
        LOG2_OF + 23: word_q <= {DO, MULTIPLY, A};  // size of log2 f
        LOG2_OF + 24: word_q <= {IF_WHOLE_ZERO, JUMP, LOG2_OF + 8'd29};
        LOG2_OF + 25: word_q <= {DO, ALIGN, WHOLE};
        LOG2_OF + 26: word_q <= {IF_BELOW_ONE, TAKE_FROM, ZERO};
        LOG2_OF + 27: word_q <= {DO, ADD, WHOLE};
        LOG2_OF + 28: word_q <= {IF_WHOLE_MINUS, TAKE_FROM, ZERO};
        LOG2_OF + 29: word_q <= {DO, NORMALISE, NONE};
        LOG2_OF + 30: word_q <= {DO, RETURN, NONE};

        FEXP + 0: word_q <= {DO, LOAD, X};
        FEXP + 1: word_q <= {DO, NORMALISE, NONE};
        FEXP + 2: word_q <= {DO, MULTIPLY, LOG2_E};
        FEXP + 3: word_q <= {DO, CALL, EXP2_OF};
        FEXP + 4: word_q <= {DO, MULTIPLY, TWO_TO_WHOLE};
        FEXP + 5: word_q <= {DO, JUMP, PACK};

        FPOW + 0: word_q <= {DO, CALL, LOG2_OF};
        FPOW + 1: word_q <= {DO, MULTIPLY, Y};
        FPOW + 2: word_q <= {DO, CALL, EXP2_OF};
        FPOW + 3: word_q <= {DO, ALIGN, PLACE_49};  // round to 48 fraction bits
        FPOW + 4: word_q <= {DO, ADD, PLACE_49};
        FPOW + 5: word_q <= {DO, ALIGN, PLACE_48};
        FPOW + 6: word_q <= {DO, MULTIPLY, TWO_TO_WHOLE};
        FPOW + 7: word_q <= {DO, JUMP, PACK};

        // Returns 2 to the power of t's fraction, and leaves the rest of t in `whole`.
        EXP2_OF + 0:  word_q <= {DO, NORMALISE, NONE};
        EXP2_OF + 1:  word_q <= {IF_HUGE, LOAD, LARGEST_T};
        EXP2_OF + 2:  word_q <= {DO, ALIGN, LARGEST_T};
        EXP2_OF + 3:  word_q <= {IF_MINUS, TAKE_FROM, ZERO};  // t
        EXP2_OF + 4:  word_q <= {DO, SPLIT_POWER, NONE};
        EXP2_OF + 5:  word_q <= {DO, NORMALISE, NONE};  // with the next, m << 7
        EXP2_OF + 6:  word_q <= {DO, ALIGN, ONE};
        EXP2_OF + 7:  word_q <= {DO, MULTIPLY, LN_2};
        EXP2_OF + 8:  word_q <= {DO, STORE, Z};
        EXP2_OF + 9:  word_q <= {DO, LOAD, INVERSE_FACTORIAL + 8'd15};  // exp_series
        EXP2_OF + 10: word_q <= {DO, MULTIPLY, Z};
        EXP2_OF + 11: word_q <= {DO, ADD, NEXT_TERM};
        EXP2_OF + 12: word_q <= {IF_TERMS_LEFT, JUMP, EXP2_OF + 8'd10};
        EXP2_OF + 13: word_q <= {DO, RETURN, NONE};

        default: word_q <= {DO, FINISH, NONE};
      endcase
    end
  end

endmodule

`default_nettype wire
