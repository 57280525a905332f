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
    input  wire        round_i,

    input  wire        take_code_i,
    input  wire        wide_code_i,
    input  wire [7:0]  code_i,

    output wire [38:0] a_o,
    output wire        sign_o  // A float's true sign, even if its fraction does not fit
);

  reg [38:0] a_q;
  reg        sign_q;

  // At most one control is high, so the choice needs no priority.
  wire        whole = load_i || load_half_i || fill_i || left_i || right_i;
  wire [38:0] a_d   = {39{load_i}}      & result_i[38:0] |
                      {39{load_half_i}} & result_i[39:1] |
                      {39{left_i}}      & {a_q[37:0], bit_i} |
                      {39{right_i}}     & {bit_i, a_q[38:1]} |
                      {39{fill_i && bit_i}};

  always @(posedge clk_i) begin
    if (clear_i)          a_q      <= 39'd0;
    else if (whole)       a_q      <= a_d;
    else if (round_i)     a_q[7:0] <= {a_q[7] || a_q[6], 7'd0};
    else if (take_code_i) a_q[7:0] <= {wide_code_i ? code_i[7:5] : a_q[7:5], code_i[4:0]};

    if (load_i)      sign_q <= result_i[39];
    else if (fill_i) sign_q <= bit_i;
  end

  assign a_o    = a_q;
  assign sign_o = sign_q;

endmodule

`default_nettype wire
