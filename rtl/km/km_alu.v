// The operations that take one clock, and the comparison.
`default_nettype none

module km_alu (
    input  wire [7:0]  opcode_i,
    input  wire [31:0] a_i,
    input  wire [31:0] b_i,

    output reg  [31:0] result_o,
    output wire [2:0]  flags_o
);

  localparam [7:0] ADD_IMM = 8'h30, ADD_REG = 8'h31, INC = 8'h38;
  localparam [7:0] SUB_IMM = 8'h32, SUB_REG = 8'h33, DEC = 8'h39;
  localparam [7:0] AND_IMM = 8'h40, AND_REG = 8'h41;
  localparam [7:0] OR_IMM  = 8'h42, OR_REG  = 8'h43;
  localparam [7:0] XOR_IMM = 8'h44, XOR_REG = 8'h45;
  localparam [7:0] NOT     = 8'h46;

  always @* begin
    case (opcode_i)
      ADD_IMM, ADD_REG, INC: result_o = a_i + b_i;
      SUB_IMM, SUB_REG, DEC: result_o = a_i - b_i;
      AND_IMM, AND_REG:      result_o = a_i & b_i;
      OR_IMM, OR_REG:        result_o = a_i | b_i;
      XOR_IMM, XOR_REG:      result_o = a_i ^ b_i;
      NOT:                   result_o = ~a_i;
      default:               result_o = b_i;  // MOV, LOAD and POP
    endcase
  end

  wire equal   = a_i == b_i;
  wire less    = $signed(a_i) < $signed(b_i);
  wire greater = !equal && !less;

  assign flags_o = {greater, less, equal};

endmodule

`default_nettype wire
