// Counts steps, and compares them with the limit a clock ahead, so that neither
// answer lengthens a path of the core.
`default_nettype none

module step_counter (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        step_i,
    input  wire [31:0] limit_i,
    output reg  [31:0] steps_o,
    output reg         at_limit_o,
    output reg         one_left_o
);

  // Whether a + b == sum, without a carry chain: the carry that each bit needs
  // must be the one that the bit below then gives.
  function adds_up(input [31:0] a, input [31:0] b, input [31:0] sum);
    adds_up = (a ^ b ^ sum) == (a & b | (a | b) & ~sum) << 1;
  endfunction

  always @(posedge clk_i) begin
    if (rst_i)       steps_o <= 32'd0;
    else if (step_i) steps_o <= steps_o + 32'd1;

    at_limit_o <= step_i ? one_left_o : steps_o == limit_i;
    one_left_o <= adds_up(steps_o, step_i ? 32'd2 : 32'd1, limit_i);
  end

endmodule

`default_nettype wire
