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

  localparam [223:0] TWO_OVER_PI = 224'h28_BE60DB9391054A7F_09D5F47D4D377036_D8A5664F10E4107F;

  reg [15:0] digit_q;
  reg [79:0] sum_q;

  // Picking two whole digits first keeps the shifter narrow.
  function [15:0] window_digit(input [7:0] field, input [2:0] index);
    reg [7:0]  lowest_bit;
    reg [31:0] two_digits;
    integer    n;
    begin
      lowest_bit = 8'd254 - field + {1'b0, index, 4'd0};
      two_digits = 32'd0;
      for (n = 0; n < 13; n = n + 1) begin
        if (lowest_bit[7:4] == n[3:0]) two_digits = TWO_OVER_PI[16 * n +: 32];
      end
      window_digit = two_digits[{1'b0, lowest_bit[3:0]} +: 16];
    end
  endfunction

  // A column never overflows 32 bits, and its product fits one DSP block.
  function [31:0] column(input [15:0] multiplicand, input [15:0] carried);
    column = multiplicand * digit_q + {16'd0, carried};
  endfunction

  // multiplicand * digit_q + carried. Alternate columns do not overlap, so one adder joins all.
  function [79:0] multiply_add(input [63:0] multiplicand, input [63:0] carried);
    reg [63:0] even, odd;
    begin
      even[31:0]   = column(multiplicand[15:0], carried[15:0]);
      odd[31:0]    = column(multiplicand[31:16], carried[31:16]);
      even[63:32]  = column(multiplicand[47:32], carried[47:32]);
      odd[63:32]   = column(multiplicand[63:48], carried[63:48]);
      multiply_add = {odd + {16'd0, even[63:16]}, even[15:0]};
    end
  endfunction

  always @(posedge clk_i) begin
    if (enable_i) begin
      if (by_window_i) digit_q <= window_digit(x_field_i, step_i);
      else             digit_q <= factor_i[{step_i[1:0], 4'd0} +: 16];

      if (step_i == 3'd0) sum_q <= 80'd0;
      else                sum_q <= multiply_add(multiplicand_i, sum_q[79:16]);
    end
  end

  assign product_o   = sum_q[78:15];
  assign low_digit_o = sum_q[15:0];

endmodule

`default_nettype wire
