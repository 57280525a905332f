// Write-back stage. It never stalls: an instruction that completes is valid here for one clock.
`include "kestrel_assert.svh"

module kestrel_writeback
  import kestrel_pkg::*;
(
  input  logic     clk,
  input  logic     rst_n,

  input  logic     finish,
  input  outcome_t outcome,

  output logic     rd_write,
  output reg_e     rd,
  output word_t    value,
  output logic     sp_write,
  output word_t    sp,
  output logic     flags_write,
  output flags_t   flags,

  output logic     halted,
  output logic     faulted,
  output cause_e   cause,
  output word_t    pc        // stays at the HALT or the faulting instruction
);

  logic     valid;
  outcome_t held;

  assign pc          = held.pc;
  assign rd_write    = valid && held.rd_write;
  assign rd          = held.rd;
  assign value       = held.value;
  assign sp_write    = valid && held.sp_write;
  assign sp          = held.sp;
  assign flags_write = valid && held.flags_write;
  assign flags       = held.flags;
  assign cause       = held.cause;
  assign faulted     = held.cause != CAUSE_NONE;

  always_ff @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      valid  <= 1'b0;
      held   <= '0;
      halted <= 1'b0;
    end else begin
      valid <= finish && outcome.cause == CAUSE_NONE;
      if (finish) held <= outcome;
      if (valid && held.halt) halted <= 1'b1;
      `KESTREL_ASSERT(!(finish && (halted || faulted)), "an instruction ran after the core stopped")
    end
  end

endmodule
