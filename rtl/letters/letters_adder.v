// Adds two letters. Z is 0, and the alphabet starts again after Y.
`default_nettype none

module letters_adder (
    input  wire [4:0] left_i,
    input  wire [4:0] right_i,
    output wire [4:0] sum_o
);

  localparam [5:0] LETTERS = 6'd26;

  // The total is at most 50, so one subtraction does the work of a division.
  wire [5:0] total = {1'b0, left_i} + {1'b0, right_i};

  assign sum_o = total < LETTERS ? total[4:0] : total[4:0] - LETTERS[4:0];

endmodule

`default_nettype wire
