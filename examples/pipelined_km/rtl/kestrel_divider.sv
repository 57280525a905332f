// DIV by long division, one bit a clock. The operands must stay steady while run is high.
module kestrel_divider
  import kestrel_pkg::*;
(
  input  logic  clk,
  input  logic  rst_n,
  input  logic  run,
  input  word_t dividend,
  input  word_t divisor,
  output logic  done,
  output word_t quotient
);

  logic [5:0]  step;
  logic [30:0] remainder;  // always below the divisor's magnitude, which is at most 2^31
  word_t       bits;       // the dividend leaves at the top as the quotient enters at the bottom
  word_t       partial, trial;
  logic        fits;

  // Subtracts the divisor's magnitude: a negative divisor is simply added.
  assign partial = {remainder, bits[31]};
  assign trial   = partial + (divisor[31] ? divisor : ~divisor) + word_t'(!divisor[31]);
  assign fits    = !trial[31];

  assign done     = step == 6'd33;
  assign quotient = negate_if(dividend[31] != divisor[31], bits);

  always_ff @(posedge clk or negedge rst_n) begin
    if (!rst_n) step <= '0;
    else step <= run && !done ? step + 6'd1 : '0;
  end

  always_ff @(posedge clk) begin
    if (step == '0) begin
      remainder <= '0;
      bits      <= negate_if(dividend[31], dividend);
    end else begin
      remainder <= fits ? trial[30:0] : partial[30:0];
      bits      <= {bits[30:0], fits};
    end
  end

endmodule
