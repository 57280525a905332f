// The six registers and the flags. A read sees what is being written in the same clock,
// which is all the forwarding that the pipeline needs.
`include "kestrel_assert.svh"

module kestrel_regfile
  import kestrel_pkg::*;
(
  input  logic   clk,
  input  logic   rst_n,

  input  reg_e   ra,
  input  reg_e   rb,
  output word_t  ra_value,
  output word_t  rb_value,
  output word_t  sp_value,
  output flags_t flags_value,

  input  logic   rd_write,
  input  reg_e   rd,
  input  word_t  rd_new,
  input  logic   sp_write,
  input  word_t  sp_new,
  input  logic   flags_write,
  input  flags_t flags_new
);

  word_t  regs[1:6];  // indexed by reg_e
  flags_t flags;

  function automatic word_t read(reg_e r);
    if (r == REG_SP) return sp_value;
    if (rd_write && rd == r) return rd_new;
    unique case (r)
      REG_A:   return regs[REG_A];
      REG_B:   return regs[REG_B];
      REG_C:   return regs[REG_C];
      REG_D:   return regs[REG_D];
      default: return regs[REG_S];
    endcase
  endfunction

  assign sp_value    = sp_write ? sp_new : rd_write && rd == REG_SP ? rd_new : regs[REG_SP];
  assign flags_value = flags_write ? flags_new : flags;
  always_comb ra_value = read(ra);
  always_comb rb_value = read(rb);

  always_ff @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      regs  <= '{default: '0};
      flags <= '0;
    end else begin
      for (int r = int'(REG_A); r < int'(REG_SP); r++) begin
        if (rd_write && rd == reg_e'(r)) regs[r] <= rd_new;
      end
      regs[REG_SP] <= sp_value;
      flags        <= flags_value;
      `KESTREL_ASSERT(!(sp_write && rd_write && rd == REG_SP), "two writes to SP at once")
    end
  end

endmodule
