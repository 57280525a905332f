// The word that an instruction starts from, unless it reads one from memory.
`default_nettype none

module odra_operand (
    input  wire        from_b_i,
    input  wire        from_n_i,
    input  wire        reads_keys_i,
    input  wire        float_stores_i,
    input  wire        calls_i,
    input  wire        counts_i,
    input  wire        count_down_i,

    input  wire [29:1] fields_i,  // N, K and B
    input  wire [38:0] b_i,
    input  wire [38:0] keys_i,
    input  wire [38:0] float_i,

    output wire [38:0] operand_o
);

  wire [12:0] counted = b_i[29:17] + {{12{counts_i && count_down_i}}, counts_i};

  assign operand_o = {39{from_b_i || counts_i}} & {b_i[38:30], counted, b_i[16:0]} |
                     {39{from_n_i}}             & {9'd0, fields_i[29:17], 17'd0} |
                     {39{calls_i}}              & {9'd0, fields_i, 1'b0} |
                     {39{reads_keys_i}}         & keys_i |
                     {39{float_stores_i}}       & float_i;

endmodule

`default_nettype wire
