// Restoring division, a bit a clock from the top. Both operands are normalised, or the
// dividend is 0.
`default_nettype none

module attowpu_fpu_divider (
    input  wire        clk_i,
    input  wire        enable_i,
    input  wire        first_i,        // step 0

    input  wire [63:0] dividend_i,     // in step 0
    input  wire [63:0] divisor_i,      // from step 1
    output reg         quotient_bit_o  // bit 63 - n, in step n + 2
);

  reg [64:0] remainder_q;

  task compare_subtract_shift;
    reg        fits;
    reg [64:0] difference;
    begin
      // The remainder is below twice the divisor, so the top bit is the borrow.
      difference = remainder_q - {1'b0, divisor_i};
      fits       = !difference[64];
      quotient_bit_o <= fits;
      remainder_q    <= {fits ? difference[63:0] : remainder_q[63:0], 1'b0};
    end
  endtask

  always @(posedge clk_i) begin
    if (enable_i) begin
      if (first_i) remainder_q <= {1'b0, dividend_i};
      else         compare_subtract_shift;
    end
  end

endmodule

`default_nettype wire
