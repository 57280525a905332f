// What one instruction of the letter CPU does, by the rules of the game.
`default_nettype none

module letters_rules (
    input  wire [4:0]  ip_i,
    input  wire [19:0] registers_i,  // A in the low bits
    input  wire [1:0]  comparison_i,
    input  wire [4:0]  opcode_i,
    input  wire [4:0]  first_i,
    input  wire [4:0]  second_i,
    input  wire [4:0]  loaded_i,

    output reg  [1:0]  parameters_o,
    output reg  [1:0]  fault_o,
    output reg         halt_o,
    output reg  [4:0]  next_ip_o,
    output reg  [1:0]  comparison_o,
    output reg  [2:0]  rd_o,
    output reg  [4:0]  rd_value_o,
    output reg         load_o,
    output reg         store_o,
    output reg  [4:0]  address_o,
    output reg         out_o,
    output reg  [4:0]  value_o       // stored or sent
);

  localparam [4:0] Z = 0, A = 1, B = 2, D = 4, F = 6, H = 8, J = 10, K = 11, M = 13, N = 14;
  localparam [4:0] O = 15, P = 16, R = 18, S = 19, T = 20, V = 22;
  localparam [1:0] EQUAL = 0, LESS = 1, GREATER = 2;
  localparam [1:0] UNKNOWN_OPCODE = 1, BAD_REGISTER = 2;

  function [4:0] plus(input [5:0] left, right);
    plus = (left + right) % 6'd26;
  endfunction

  // Z comes last in the alphabet, and taking 1 from its 0 wraps to the top.
  function [1:0] order(input [4:0] left, right);
    order = left == right ? EQUAL : left - 5'd1 < right - 5'd1 ? LESS : GREATER;
  endfunction

  wire [1:0] first_index  = first_i - A;
  wire [1:0] second_index = second_i - A;
  wire [4:0] in_first     = registers_i[5*first_index+:5];
  wire [4:0] in_second    = registers_i[5*second_index+:5];
  wire       first_bad    = first_i == Z || first_i > D;
  wire       second_bad   = second_i == Z || second_i > D;

  always @* begin
    case (opcode_i)
      A, H, K, N, O, P, R, S: parameters_o = 2;
      B, J, M, T, V:          parameters_o = 1;
      default:                parameters_o = 0;
    endcase

    case (opcode_i)
      A, N, O, S:    fault_o = first_bad || second_bad ? BAD_REGISTER : 0;
      H, J, K, P, V: fault_o = first_bad ? BAD_REGISTER : 0;
      R:             fault_o = second_bad ? BAD_REGISTER : 0;
      B, F, M, T, Z: fault_o = 0;
      default:       fault_o = UNKNOWN_OPCODE;
    endcase

    next_ip_o    = fault_o == UNKNOWN_OPCODE ? ip_i : plus(ip_i, parameters_o + 6'd1);
    comparison_o = comparison_i;
    {halt_o, rd_o, rd_value_o, load_o, store_o, address_o, out_o, value_o} = 0;

    if (fault_o == 0) begin
      case (opcode_i)
        V: {out_o, value_o} = {1'b1, in_first};
        Z: halt_o = 1'b1;
        M: if (comparison_i == LESS) next_ip_o = first_i;
        T: if (comparison_i == EQUAL) next_ip_o = first_i;
        B: next_ip_o = first_i;
        S: comparison_o = order(in_first, in_second);
        H: comparison_o = order(in_first, second_i);
        R: {store_o, address_o, value_o} = {1'b1, first_i, in_second};
        N: {store_o, address_o, value_o} = {1'b1, in_first, in_second};
        P: {load_o, address_o, rd_o, rd_value_o} = {1'b1, second_i, first_i[2:0], loaded_i};
        O: {load_o, address_o, rd_o, rd_value_o} = {1'b1, in_second, first_i[2:0], loaded_i};
        K: {rd_o, rd_value_o} = {first_i[2:0], second_i};
        J: {rd_o, rd_value_o} = {first_i[2:0], plus(in_first, 6'd1)};
        A: {rd_o, rd_value_o} = {first_i[2:0], plus(in_first, in_second)};
        default: ;
      endcase
    end
  end

endmodule

`default_nettype wire
