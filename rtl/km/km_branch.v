// Chooses the address of the next instruction.
`default_nettype none

module km_branch (
    input  wire [7:0]  opcode_i,
    input  wire [2:0]  flags_i,
    input  wire [31:0] following_ip_i,
    input  wire [31:0] target_i,        // an address, or a conditional jump's distance

    output wire [31:0] next_ip_o
);

  localparam [7:0] JMP_IMM  = 8'h70, JMP_REG  = 8'h71;
  localparam [7:0] CALL_IMM = 8'h80, CALL_REG = 8'h81, RET = 8'h82;
  localparam [7:0] JE = 8'h72, JNE = 8'h73;
  localparam [7:0] JG = 8'h74, JGE = 8'h75, JNG = 8'h76;
  localparam [7:0] JL = 8'h77, JLE = 8'h78, JNL = 8'h79;

  wire equal   = flags_i[0];
  wire less    = flags_i[1];
  wire greater = flags_i[2];

  reg taken;
  always @* begin
    case (opcode_i)
      JE:      taken = equal;
      JNE:     taken = !equal;
      JG:      taken = greater;
      JGE:     taken = greater || equal;
      JNG:     taken = !greater;
      JL:      taken = less;
      JLE:     taken = less || equal;
      JNL:     taken = !less;
      default: taken = 1'b0;
    endcase
  end

  wire absolute = opcode_i == JMP_IMM || opcode_i == JMP_REG ||
                  opcode_i == CALL_IMM || opcode_i == CALL_REG || opcode_i == RET;

  assign next_ip_o = absolute ? target_i :
                     taken    ? following_ip_i + target_i :
                                following_ip_i;

endmodule

`default_nettype wire
