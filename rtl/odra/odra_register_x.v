// The working register, which programs cannot see. It holds the operand, then
// the multiplicand, the remainder or the word to be stored.
`default_nettype none

module odra_register_x (
    input  wire        clk_i,
    input  wire        rst_i,

    input  wire        take_i,
    input  wire [38:0] word_i,
    input  wire        load_i,
    input  wire        load_double_i,
    input  wire [39:0] result_i,
    input  wire        halve_i,
    input  wire        unpack_i,

    output wire [39:0] x_o
);

  reg [39:0] x_q;

  always @(posedge clk_i) begin
    if (rst_i)              x_q      <= 40'd0;
    else if (take_i)        x_q      <= {word_i[38], word_i};
    else if (load_i)        x_q      <= result_i;
    else if (load_double_i) x_q      <= {result_i[38:0], 1'b0};
    else if (halve_i)       x_q      <= {x_q[39], x_q[39:1]};
    else if (unpack_i)      x_q[6:0] <= 7'd0;
  end

  assign x_o = x_q;

endmodule

`default_nettype wire
