// Execute stage. An instruction stays here until it is over, and only here does it reach memory
// or the console. Nothing older can fault by then, so faults are precise.
module kestrel_execute
  import kestrel_pkg::*;
(
  input  logic       clk,
  input  logic       rst_n,

  input  logic       offered,
  input  decoded_t   decoded,
  output logic       take,
  output logic       redirect,
  output word_t      target,
  output logic       stopped,

  output reg_e       ra,
  output reg_e       rb,
  input  word_t      ra_value,
  input  word_t      rb_value,
  input  word_t      sp,
  input  flags_t     flags,

  output access_t    access,
  input  logic       access_done,
  input  logic       access_outside,
  input  word_t      rdata,

  output logic       out_valid,
  output logic [7:0] out_data,
  input  logic       out_ready,
  input  logic       in_valid,
  input  logic [7:0] in_data,
  input  logic       in_end,
  output logic       in_ready,

  output logic       finish,   // the instruction leaves in this clock, complete or faulted
  output outcome_t   outcome
);

  logic     valid;
  decoded_t instr;
  op_e      op;
  logic     run, done, stop;

  assign op  = instr.op;
  assign run = valid && instr.cause == CAUSE_NONE;

  // ---- Operands

  word_t a, b, sp_up, b_pushed;
  logic  pushes, pops, pops_sp;

  assign ra = instr.ra;
  assign rb = instr.rb;
  assign a  = ra_value;
  assign b  = instr.use_imm ? instr.imm : rb_value;

  assign pushes  = op == OP_PUSH || op == OP_CALL;
  assign pops    = op == OP_POP || op == OP_RET;
  assign pops_sp = op == OP_POP && ra == REG_SP;
  assign sp_up   = sp + 32'd4;

  // SP moves first, so PUSH SP and CALL SP use its new value.
  assign b_pushed = pushes && !instr.use_imm && rb == REG_SP ? sp_up : b;

  // ---- Units. Each works while its run is high, and raises done for one clock.

  word_t      alu_result, product, quotient, scanned;
  flags_t     order;
  access_t    mover_access;
  logic       uses_mover, zero_divisor, no_number;
  logic       mul_done, div_done, mover_done, printer_done, scanner_done;
  logic       mover_valid, printer_valid, mover_ready, scanner_ready;
  logic [7:0] mover_data, printer_data;

  assign uses_mover   = op == OP_MOVSD || op == OP_OUTS || op == OP_INPS;
  assign zero_divisor = op == OP_DIV && b == '0;

  kestrel_alu alu (.operation(instr.alu), .a, .b, .result(alu_result), .order);

  kestrel_multiplier multiplier (
    .clk, .rst_n, .run(run && op == OP_MUL), .a, .b, .done(mul_done), .product
  );

  kestrel_divider divider (
    .clk, .rst_n, .run(run && op == OP_DIV), .dividend(a), .divisor(b), .done(div_done), .quotient
  );

  kestrel_mover mover (
    .clk, .rst_n, .run(run && uses_mover), .op, .a, .b, .done(mover_done),
    .access(mover_access), .access_done, .rdata,
    .out_valid(mover_valid), .out_data(mover_data), .out_ready,
    .in_valid, .in_data, .in_end, .in_ready(mover_ready)
  );

  kestrel_printer printer (
    .clk, .rst_n, .run(run && op == OP_OUTD), .number(a), .done(printer_done),
    .out_valid(printer_valid), .out_data(printer_data), .out_ready
  );

  kestrel_scanner scanner (
    .clk, .rst_n, .run(run && op == OP_INPD), .done(scanner_done), .no_number, .number(scanned),
    .in_valid, .in_data, .in_end, .in_ready(scanner_ready)
  );

  assign out_valid = mover_valid || printer_valid || (run && op == OP_OUTC);
  assign out_data  = mover_valid ? mover_data : printer_valid ? printer_data : a[7:0];
  assign in_ready  = mover_ready || scanner_ready || (run && op == OP_INPC);

  assign access = uses_mover ? mover_access : access_t'{
    valid:    run && (pushes || pops || op == OP_LOAD || op == OP_STORE),
    write:    pushes || op == OP_STORE,
    on_stack: pushes || pops,
    one_byte: 1'b0,
    addr:     pushes ? sp_up : pops ? sp : b,
    wdata:    op == OP_CALL ? instr.next_pc : op == OP_PUSH ? b_pushed : a
  };

  // ---- The outcome

  always_comb begin
    unique case (op)
      OP_LOAD, OP_STORE, OP_PUSH, OP_POP, OP_CALL, OP_RET: done = access_done;
      OP_MOVSD, OP_OUTS, OP_INPS:                          done = mover_done;
      OP_MUL:  done = mul_done;
      OP_DIV:  done = div_done;
      OP_OUTD: done = printer_done;
      OP_INPD: done = scanner_done;
      OP_OUTC: done = out_ready;
      OP_INPC: done = in_valid || in_end;
      default: done = 1'b1;
    endcase
  end

  always_comb begin
    outcome.pc       = instr.pc;
    outcome.rd       = ra;
    outcome.rd_write = 1'b1;
    outcome.value    = alu_result;
    unique case (op)
      OP_ALU:          ;
      OP_MUL:          outcome.value = product;
      OP_DIV:          outcome.value = quotient;
      OP_LOAD, OP_POP: begin outcome.value = rdata; outcome.rd_write = !pops_sp; end
      OP_INPD:         outcome.value = scanned;
      OP_INPC:         outcome.value = in_valid ? word_t'(in_data) : '1;
      default:         outcome.rd_write = 1'b0;
    endcase

    // POP SP loads SP and then lowers it.
    outcome.sp_write    = pushes || pops;
    outcome.sp          = pushes ? sp_up : (pops_sp ? rdata : sp) - 32'd4;
    outcome.flags_write = op == OP_CMP;
    outcome.flags       = order;
    outcome.halt        = op == OP_HALT;

    if (instr.cause != CAUSE_NONE) outcome.cause = instr.cause;
    else if (access_outside) outcome.cause = access.on_stack ? CAUSE_STACK : CAUSE_DATA;
    else if (zero_divisor) outcome.cause = CAUSE_DIV_ZERO;
    else if (no_number) outcome.cause = CAUSE_NO_NUMBER;
    else outcome.cause = CAUSE_NONE;
  end

  // ---- Jumps. Only the conditional ones, which test some flag, are relative.

  logic taken, relative;

  assign taken    = ((flags & instr.cond.any_of) != '0) != instr.cond.invert;
  assign relative = instr.cond.any_of != '0;
  assign redirect = run && done && (op == OP_CALL || op == OP_RET || (op == OP_JUMP && taken));
  assign target   = op == OP_RET ? rdata : relative ? instr.next_pc + instr.imm : b_pushed;

  // ---- The stage's register

  assign stop   = valid && (outcome.halt || outcome.cause != CAUSE_NONE);
  assign finish = stop || (valid && done);
  assign take   = !stopped && (finish || !valid);

  always_ff @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      valid   <= 1'b0;
      stopped <= 1'b0;
    end else if (take) begin
      valid   <= offered && !redirect && !stop;
      stopped <= stop;
    end
  end

  always_ff @(posedge clk) begin
    if (take) instr <= decoded;
  end

endmodule
