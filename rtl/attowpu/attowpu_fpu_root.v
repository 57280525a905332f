// The square root of a significand, a bit a clock from the top.
`default_nettype none

module attowpu_fpu_root (
    input  wire        clk_i,
    input  wire        enable_i,
    input  wire        first_i,        // step 0

    input  wire [23:0] significand_i,  // normalised, in step 0
    input  wire        doubled_i,      // for an odd exponent
    output reg  [24:0] root_o          // rounded down, in step 26
);

  reg [25:0] radicand_q;  // leaves at the top, two bits a clock
  reg [25:0] remainder_q;

  // Appending a 1 to the root r adds 4r + 1 to the square of 2r.
  task try_next_bit;
    reg        fits;
    reg [27:0] extended, difference;
    begin
      extended   = {remainder_q, radicand_q[25:24]};
      difference = extended - {1'b0, root_o, 2'b01};
      fits       = difference[27:26] == 2'd0;
      radicand_q  <= radicand_q << 2;
      remainder_q <= fits ? difference[25:0] : extended[25:0];
      root_o      <= {root_o[23:0], fits};
    end
  endtask

  always @(posedge clk_i) begin
    if (enable_i) begin
      if (first_i) begin
        radicand_q  <= doubled_i ? {significand_i, 2'd0} : {1'b0, significand_i, 1'b0};
        remainder_q <= 26'd0;
        root_o      <= 25'd0;
      end else begin
        try_next_bit;
      end
    end
  end

endmodule

`default_nettype wire
