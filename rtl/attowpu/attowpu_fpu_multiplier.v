// Multiplies by 16 bits a clock, low bits first. Each digit is picked a step before it
// is used, from a factor or from the window of 2/pi.
`default_nettype none

module attowpu_fpu_multiplier (
    input  wire        clk_i,
    input  wire        enable_i,
    input  wire [2:0]  step_i,

    input  wire        by_window_i,
    input  wire [63:0] factor_i,        // from step 0
    input  wire [7:0]  x_field_i,       // places the window
    input  wire [63:0] multiplicand_i,  // from step 1

    output wire [63:0] product_o,       // `mul`, in step 5
    output wire [15:0] low_digit_o      // digit n of the exact product, in step n + 2
);

  localparam [255:0] TWO_OVER_PI = 256'h28_BE60DB9391054A7F_09D5F47D4D377036_D8A5664F10E4107F;

  reg [15:0] digit_q;
  reg [79:0] sum_q;

  function [15:0] window_digit(input [7:0] field, input [2:0] index);
    reg [7:0] lowest_bit;
    begin
      lowest_bit   = 8'd254 - field + {1'b0, index, 4'd0};
      window_digit = TWO_OVER_PI[lowest_bit +: 16];
    end
  endfunction

  always @(posedge clk_i) begin
    if (enable_i) begin
      if (by_window_i) digit_q <= window_digit(x_field_i, step_i);
      else             digit_q <= factor_i[{step_i[1:0], 4'd0} +: 16];

      if (step_i == 3'd0) sum_q <= 80'd0;
      else                sum_q <= {16'd0, sum_q[79:16]} + multiplicand_i * digit_q;
    end
  end

  assign product_o   = sum_q[78:15];
  assign low_digit_o = sum_q[15:0];

endmodule

`default_nettype wire
