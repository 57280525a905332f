// Multiplies or divides at a bit per clock. The inputs hold until done_o.
`default_nettype none

module attowpu_muldiv (
    input  wire        clk_i,
    input  wire        rst_i,

    input  wire        request_i,
    input  wire        divides_i,
    input  wire        signed_i,
    input  wire        high_i,  // the product's high half, or the remainder
    input  wire [31:0] data_i,
    input  wire [31:0] temp_i,  // not 0 in a division

    output reg         done_o,
    output wire [31:0] result_o
);

  reg        running_q;
  reg [4:0]  count_q;
  reg [31:0] high_q, low_q;

  wire last          = &count_q;
  wire data_negative = signed_i && data_i[31];
  wire temp_negative = signed_i && temp_i[31];

  // Division works on magnitudes. One negator serves the dividend and the result.
  wire        negates = divides_i && data_negative != (done_o && !high_i && temp_negative);
  wire [31:0] plain   = !done_o ? data_i : high_i ? high_q : low_q;
  assign result_o = (plain ^ {32{negates}}) + {31'd0, negates};

  // A signed multiplier's top bit weighs -2^31, and a negative divisor is added.
  wire        subtracts = divides_i ? !temp_negative : signed_i && last;
  wire [32:0] partial   = divides_i ? {high_q, low_q[31]} : {signed_i && high_q[31], high_q};
  wire [32:0] term      = divides_i || low_q[0] ? {temp_negative, temp_i} : 33'd0;
  wire [32:0] sum       = partial + (term ^ {33{subtracts}}) + {32'd0, subtracts};
  wire        fits      = !sum[32];

  always @(posedge clk_i) begin
    if (rst_i) begin
      running_q <= 1'b0;
      done_o    <= 1'b0;
    end else begin
      running_q <= running_q ? !last : request_i && !done_o;
      done_o    <= running_q && last;
    end

    if (!running_q) begin
      count_q <= 5'd0;
      high_q  <= 32'd0;
      low_q   <= result_o;
    end else begin
      count_q <= count_q + 5'd1;
      if (divides_i) {high_q, low_q} <= {fits ? sum[31:0] : partial[31:0], low_q[30:0], fits};
      else {high_q, low_q} <= {sum, low_q[31:1]};
    end
  end

endmodule

`default_nettype wire
