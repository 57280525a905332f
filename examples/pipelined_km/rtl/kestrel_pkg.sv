// Types and constants that Kestrel's modules share.
package kestrel_pkg;

  typedef logic [31:0] word_t;

  // The values are the register codes in an instruction.
  typedef enum logic [2:0] {
    REG_A = 3'd1, REG_B, REG_C, REG_D, REG_S, REG_SP
  } reg_e;

  // All three are clear until the first CMP.
  typedef struct packed {
    logic greater;
    logic less;
    logic equal;
  } flags_t;

  typedef enum logic [2:0] {
    CAUSE_NONE      = 3'd0,
    CAUSE_FETCH     = 3'd1,  // the instruction is not wholly inside the code segment
    CAUSE_OPCODE    = 3'd2,
    CAUSE_REGISTER  = 3'd3,
    CAUSE_DIV_ZERO  = 3'd4,
    CAUSE_DATA      = 3'd5,  // an access outside the data segment
    CAUSE_STACK     = 3'd6,  // an access outside the stack segment
    CAUSE_NO_NUMBER = 3'd7   // INPD found no digit
  } cause_e;

  typedef enum logic [4:0] {
    OP_NOP, OP_HALT, OP_ALU, OP_CMP, OP_MUL, OP_DIV,
    OP_LOAD, OP_STORE, OP_MOVSD, OP_PUSH, OP_POP,
    OP_JUMP, OP_CALL, OP_RET,
    OP_OUTD, OP_OUTC, OP_OUTS, OP_INPD, OP_INPC, OP_INPS
  } op_e;

  typedef enum logic [2:0] {
    ALU_MOV, ALU_ADD, ALU_SUB, ALU_AND, ALU_OR, ALU_XOR, ALU_SHL, ALU_SHR
  } alu_e;

  // A jump is taken if any of the chosen flags is set or, inverted, if none is.
  typedef struct packed {
    logic   invert;
    flags_t any_of;
  } cond_t;

  // What decode hands to execute.
  typedef struct packed {
    word_t  pc;
    word_t  next_pc;
    op_e    op;
    alu_e   alu;
    cond_t  cond;
    reg_e   ra;       // operand a, and the destination
    reg_e   rb;       // operand b, unless use_imm is set
    logic   use_imm;
    word_t  imm;
    cause_e cause;    // a fault found early waits here for its turn
  } decoded_t;

  // What execute hands to write-back. SP has its own fields because POP writes two registers.
  typedef struct packed {
    word_t  pc;
    logic   rd_write;
    reg_e   rd;
    word_t  value;
    logic   sp_write;
    word_t  sp;
    logic   flags_write;
    flags_t flags;
    logic   halt;
    cause_e cause;
  } outcome_t;

  // A word or a byte at any byte address.
  typedef struct packed {
    logic  valid;
    logic  write;
    logic  on_stack;
    logic  one_byte;
    word_t addr;
    word_t wdata;
  } access_t;

  localparam logic [7:0] CHAR_TAB = 8'h09;
  localparam logic [7:0] CHAR_LF  = 8'h0a;
  localparam logic [7:0] CHAR_CR  = 8'h0d;

  function automatic word_t negate_if(logic negate, word_t value);
    return (value ^ {32{negate}}) + word_t'(negate);
  endfunction

  // value <= limit, for a constant limit. Testing the high bits for zero shortens the carry chain.
  function automatic logic at_most(word_t value, word_t limit);
    word_t low = limit;
    for (int i = 1; i < 32; i *= 2) low |= low >> i;
    return (value & ~low) == '0 && (value & low) <= limit;
  endfunction

endpackage
