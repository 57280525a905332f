// The table of instructions and their parameters. What each does is in letters_execute.
`default_nettype none

module letters_decoder (
    input  wire [4:0] opcode_i,
    input  wire [4:0] first_i,
    input  wire [4:0] second_i,

    output wire [7:0] name_o,  // The opcode in ASCII, so that a table can say "A"
    output wire [1:0] parameter_count_o,
    output wire       first_is_register_o,
    output wire       second_is_register_o,

    // Faults
    output reg        unknown_opcode_o,
    output wire       bad_register_o
);

  // Kinds of parameter. A LETTER stands for itself: an address or a constant.
  localparam [1:0] NONE = 2'd0, REGISTER = 2'd1, LETTER = 2'd2;
  localparam [4:0] A = 5'd1, D = 5'd4, Z = 5'd0;

  function names_register(input [4:0] letter);
    names_register = letter >= A && letter <= D;
  endfunction

  assign name_o = opcode_i == Z ? "Z" : "A" + {3'd0, opcode_i - A};

  reg [3:0] kinds;

  always @* begin
    unknown_opcode_o = 1'b0;
    kinds = {NONE, NONE};
    case (name_o)
      //            first     second
      "A": kinds = {REGISTER, REGISTER};
      "B": kinds = {LETTER,   NONE};
      "F": kinds = {NONE,     NONE};
      "H": kinds = {REGISTER, LETTER};
      "J": kinds = {REGISTER, NONE};
      "K": kinds = {REGISTER, LETTER};
      "M": kinds = {LETTER,   NONE};
      "N": kinds = {REGISTER, REGISTER};
      "O": kinds = {REGISTER, REGISTER};
      "P": kinds = {REGISTER, LETTER};
      "R": kinds = {LETTER,   REGISTER};
      "S": kinds = {REGISTER, REGISTER};
      "T": kinds = {LETTER,   NONE};
      "V": kinds = {REGISTER, NONE};
      "Z": kinds = {NONE,     NONE};
      default: unknown_opcode_o = 1'b1;
    endcase
  end

  wire [1:0] first_kind  = kinds[3:2];
  wire [1:0] second_kind = kinds[1:0];

  assign parameter_count_o    = first_kind == NONE ? 2'd0 : second_kind == NONE ? 2'd1 : 2'd2;
  assign first_is_register_o  = first_kind == REGISTER;
  assign second_is_register_o = second_kind == REGISTER;
  assign bad_register_o       = (first_is_register_o && !names_register(first_i)) ||
                                (second_is_register_o && !names_register(second_i));

endmodule

`default_nettype wire
