// Finds what kind of number each operand is, signs aside. x is DATA and y is TEMP.
`default_nettype none

module attowpu_fpu_classify (
    input  wire        clk_i,
    input  wire        enable_i,
    input  wire [30:0] x_i,
    input  wire [30:0] y_i,

    output reg         x_nan_o,
    output reg         x_infinite_o,
    output reg         x_zero_o,
    output reg         x_unit_o,      // +1 or -1

    output reg         y_nan_o,
    output reg         y_infinite_o,
    output reg         y_zero_o,
    output reg         y_integer_o,   // false for 0, which FPOW has dealt with by then
    output reg         y_odd_o,

    output reg         y_larger_o,
    output reg         same_size_o
);

  localparam [30:0] FLOAT_ONE = 31'h3F800000;
  localparam [30:0] INFINITY  = 31'h7F800000;

  function is_nan(input [30:0] size);
    is_nan = &size[30:23] && |size[22:0];
  endfunction

  // {is an integer, is odd}
  function [1:0] parity(input [7:0] field, input [23:0] significand);
    reg [4:0] point;
    reg       no_fraction;
    begin
      point       = 5'd22 - field[4:0];  // 150 - field, where that is 0 to 23
      no_fraction = (significand & ~(24'hFFFFFF << point)) == 24'd0;
      if (field > 8'd150)      parity = 2'b10;
      else if (field < 8'd127) parity = 2'b00;
      else                     parity = {no_fraction, no_fraction && significand[point]};
    end
  endfunction

  always @(posedge clk_i) begin
    if (enable_i) begin
      x_nan_o      <= is_nan(x_i);
      x_infinite_o <= x_i == INFINITY;
      x_zero_o     <= x_i == 31'd0;
      x_unit_o     <= x_i == FLOAT_ONE;

      y_nan_o      <= is_nan(y_i);
      y_infinite_o <= y_i == INFINITY;
      y_zero_o     <= y_i == 31'd0;
      {y_integer_o, y_odd_o} <= parity(y_i[30:23], {1'b1, y_i[22:0]});

      y_larger_o  <= y_i > x_i;
      same_size_o <= y_i == x_i;
    end
  end

endmodule

`default_nettype wire
