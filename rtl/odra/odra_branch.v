// Decides jumps, and chooses the next instruction's address.
`default_nettype none

module odra_branch (
    input  wire        clk_i,

    input  wire        prepare_i,
    input  wire        tests_flag_i,
    input  wire [1:0]  condition_i,
    input  wire [2:0]  flags_i,
    input  wire        counts_i,
    input  wire [38:0] b_i,
    input  wire        probed_empty_i,
    input  wire        calls_i,
    input  wire        to_r_i,

    input  wire [12:0] address_i,
    input  wire [12:0] n_i,
    input  wire [12:0] k_i,
    output wire [12:0] next_o
);

  wire u = flags_i[0], z = flags_i[1], v = flags_i[2];

  wire [3:0] holds = {v, !u && !z, u, z};  // SKV, SKD, SKU, SKZ

  // Decided early, since SKLC goes on to change what it tests
  reg taken_q;

  always @(posedge clk_i) begin
    if (prepare_i)
      taken_q <= (tests_flag_i && holds[condition_i]) || (counts_i && b_i != 39'd0) || calls_i;
    else if (probed_empty_i)
      taken_q <= 1'b1;
  end

  assign next_o = to_r_i ? address_i : taken_q ? n_i + {11'd0, calls_i, 1'b0} : k_i;

endmodule

`default_nettype wire
