// Compares two letters in alphabetical order, and remembers the result.
`default_nettype none

module letters_comparison (
    input  wire       clk_i,
    input  wire       rst_i,

    input  wire       compare_i,
    input  wire [4:0] left_i,
    input  wire [4:0] right_i,

    output wire       less_o,
    output wire       equal_o,
    output wire [1:0] comparison_o,
    output wire [1:0] next_comparison_o  // The comparison after this clock
);

  localparam [1:0] EQUAL = 2'd0, LESS = 2'd1, GREATER = 2'd2;

  // Z counts as 0 in sums, but it is the last of the alphabet.
  function [4:0] place(input [4:0] letter);
    place = letter == 5'd0 ? 5'd26 : letter;
  endfunction

  reg [1:0] comparison_q, comparison_d;

  always @* begin
    if (!compare_i)                          comparison_d = comparison_q;
    else if (left_i == right_i)              comparison_d = EQUAL;
    else if (place(left_i) < place(right_i)) comparison_d = LESS;
    else                                     comparison_d = GREATER;
  end

  always @(posedge clk_i) begin
    if (rst_i) comparison_q <= EQUAL;
    else       comparison_q <= comparison_d;
  end

  assign less_o            = comparison_q == LESS;
  assign equal_o           = comparison_q == EQUAL;
  assign comparison_o      = comparison_q;
  assign next_comparison_o = comparison_d;

endmodule

`default_nettype wire
