// Decode stage: turns one to six bytes into a decoded_t. It has no state.
module kestrel_decode
  import kestrel_pkg::*;
#(
  parameter int unsigned CODE_BYTES = 262144
) (
  input  word_t       pc,
  input  logic [47:0] bytes,
  output decoded_t    decoded
);

  // What follows the opcode: R is a register code, I a 32-bit immediate.
  typedef enum logic [2:0] {FORM_NONE, FORM_R, FORM_RR, FORM_I, FORM_RI, FORM_UNKNOWN} form_e;

  logic [7:0] opcode, first, second;
  form_e      form;
  op_e        op;
  alu_e       alu;
  cond_t      cond;
  logic [2:0] length;
  logic       bad_register;
  word_t      next_pc;

  assign {second, first, opcode} = bytes[23:0];

  function automatic logic is_register(logic [7:0] code);
    return code[7:3] == '0 && code[2:0] != 3'd0 && code[2:0] != 3'd7;
  endfunction

  always_comb begin
    unique case (opcode)
      8'h00, 8'h12, 8'h82, 8'h90:
        form = FORM_NONE;
      8'h20, 8'h21, 8'h38, 8'h39, 8'h46, 8'h71, 8'h81, 8'hf0, 8'hf1, 8'hf2, 8'hf3, 8'hf4, 8'hf5:
        form = FORM_R;
      8'h11, 8'h14, 8'h16, 8'h31, 8'h33, 8'h35, 8'h37, 8'h41, 8'h43, 8'h45, 8'h51, 8'h53, 8'h61:
        form = FORM_RR;
      8'h70, 8'h72, 8'h73, 8'h74, 8'h75, 8'h76, 8'h77, 8'h78, 8'h79, 8'h80:
        form = FORM_I;
      8'h10, 8'h13, 8'h15, 8'h30, 8'h32, 8'h34, 8'h36, 8'h40, 8'h42, 8'h44, 8'h50, 8'h52, 8'h60:
        form = FORM_RI;
      default:
        form = FORM_UNKNOWN;
    endcase

    unique case (form)
      FORM_R:  {length, bad_register} = {3'd2, !is_register(first)};
      FORM_RR: {length, bad_register} = {3'd3, !is_register(first) || !is_register(second)};
      FORM_I:  {length, bad_register} = {3'd5, 1'b0};
      FORM_RI: {length, bad_register} = {3'd6, !is_register(first)};
      default: {length, bad_register} = {3'd1, 1'b0};
    endcase
  end

  assign next_pc = pc + word_t'(length);

  always_comb begin
    op   = OP_ALU;
    alu  = ALU_SUB;  // CMP needs it
    cond = '{invert: 1'b1, any_of: '0};
    unique case (opcode)
      8'h10, 8'h11:        alu = ALU_MOV;
      8'h30, 8'h31, 8'h38: alu = ALU_ADD;
      8'h32, 8'h33, 8'h39: alu = ALU_SUB;
      8'h40, 8'h41:        alu = ALU_AND;
      8'h42, 8'h43:        alu = ALU_OR;
      8'h44, 8'h45, 8'h46: alu = ALU_XOR;
      8'h50, 8'h51:        alu = ALU_SHL;
      8'h52, 8'h53:        alu = ALU_SHR;
      8'h00:               op = OP_HALT;
      8'h12:               op = OP_MOVSD;
      8'h13, 8'h14:        op = OP_LOAD;
      8'h15, 8'h16:        op = OP_STORE;
      8'h20:               op = OP_PUSH;
      8'h21:               op = OP_POP;
      8'h34, 8'h35:        op = OP_MUL;
      8'h36, 8'h37:        op = OP_DIV;
      8'h60, 8'h61:        op = OP_CMP;
      8'h70, 8'h71:        op = OP_JUMP;
      // The bits are invert, greater, less, equal. JNG is not JLE: they differ before any CMP.
      8'h72:               begin op = OP_JUMP; cond = 4'b0_001; end  // JE
      8'h73:               begin op = OP_JUMP; cond = 4'b1_001; end  // JNE
      8'h74:               begin op = OP_JUMP; cond = 4'b0_100; end  // JG
      8'h75:               begin op = OP_JUMP; cond = 4'b0_101; end  // JGE
      8'h76:               begin op = OP_JUMP; cond = 4'b1_100; end  // JNG
      8'h77:               begin op = OP_JUMP; cond = 4'b0_010; end  // JL
      8'h78:               begin op = OP_JUMP; cond = 4'b0_011; end  // JLE
      8'h79:               begin op = OP_JUMP; cond = 4'b1_010; end  // JNL
      8'h80, 8'h81:        op = OP_CALL;
      8'h82:               op = OP_RET;
      8'hf0:               op = OP_OUTD;
      8'hf1:               op = OP_OUTC;
      8'hf2:               op = OP_OUTS;
      8'hf3:               op = OP_INPD;
      8'hf4:               op = OP_INPC;
      8'hf5:               op = OP_INPS;
      default:             op = OP_NOP;
    endcase
  end

  always_comb begin
    decoded.pc      = pc;
    decoded.next_pc = next_pc;
    decoded.op      = op;
    decoded.alu     = alu;
    decoded.cond    = cond;
    decoded.ra      = form == FORM_NONE || form == FORM_I ? REG_A : reg_e'(first[2:0]);
    decoded.rb      = form == FORM_RR ? reg_e'(second[2:0]) : decoded.ra;
    decoded.use_imm = form == FORM_I || form == FORM_RI;
    decoded.imm     = form == FORM_I ? bytes[39:8] : bytes[47:16];

    // Operands that the opcode implies.
    unique case (opcode)
      8'h38, 8'h39: {decoded.use_imm, decoded.imm} = {1'b1, 32'd1};          // INC, DEC
      8'h46:        {decoded.use_imm, decoded.imm} = {1'b1, 32'hffff_ffff};  // NOT is an XOR
      8'h12:        begin decoded.ra = REG_D; decoded.rb = REG_S; end        // MOVSD
      default:      ;
    endcase

    // Both ends are tested because next_pc can wrap around to a small number.
    if (!at_most(pc, CODE_BYTES - 1) || !at_most(next_pc, CODE_BYTES)) decoded.cause = CAUSE_FETCH;
    else if (form == FORM_UNKNOWN) decoded.cause = CAUSE_OPCODE;
    else if (bad_register) decoded.cause = CAUSE_REGISTER;
    else decoded.cause = CAUSE_NONE;
  end

endmodule
