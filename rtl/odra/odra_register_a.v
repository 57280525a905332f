// The accumulator.
`default_nettype none

module odra_register_a (
    input  wire        clk_i,
    input  wire        clear_i,

    input  wire        load_i,
    input  wire        load_half_i,
    input  wire [39:0] result_i,
    input  wire        fill_i,
    input  wire        left_i,
    input  wire        right_i,
    input  wire        bit_i,  // What those three bring in
    input  wire        unpack_i,
    input  wire        round_i,

    input  wire        take_code_i,
    input  wire        wide_code_i,
    input  wire [7:0]  code_i,

    output wire [38:0] a_o,
    output wire        sign_o  // A float's true sign, even if its fraction does not fit
);

  reg [38:0] a_q;
  reg        sign_q;

  always @(posedge clk_i) begin
    if (clear_i)          {sign_q, a_q} <= 40'd0;
    else if (load_i)      {sign_q, a_q} <= result_i;
    else if (fill_i)      {sign_q, a_q} <= {40{bit_i}};
    else if (load_half_i) a_q <= result_i[39:1];
    else if (left_i)      a_q <= {a_q[37:0], bit_i};
    else if (right_i)     a_q <= {bit_i, a_q[38:1]};
    else if (unpack_i)    sign_q <= a_q[38];
    else if (round_i)     a_q[7:0] <= {a_q[7] || a_q[6], 7'd0};
    else if (take_code_i) a_q[7:0] <= {wide_code_i ? code_i[7:5] : a_q[7:5], code_i[4:0]};
  end

  assign a_o    = a_q;
  assign sign_o = sign_q;

endmodule

`default_nettype wire
