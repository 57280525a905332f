// The instruction register R, B-modification, and the instruction's address.
`default_nettype none

module odra_instruction (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [12:0] start_i,

    input  wire        fetch_data_i,
    input  wire [38:0] mem_rdata_i,
    input  wire        modify_i,
    input  wire [38:0] b_i,

    input  wire        commit_i,
    input  wire [12:0] next_i,
    input  wire        to_r_i,
    input  wire [38:0] sum_i,

    output wire [38:0] insn_o,
    output wire [12:0] address_o,
    output wire        from_r_o
);

  reg [38:0] r_q;
  reg [12:0] address_q;
  reg        from_r_q;

  // Only here does B6 stand at K.
  wire [38:0] modifier = r_q[3:1] == 3'd6 ? {22'd0, b_i[29:17], 4'd0} : b_i;

  always @(posedge clk_i) begin
    if (rst_i)                                r_q <= 39'd0;
    else if (fetch_data_i)                    r_q <= mem_rdata_i;
    else if (modify_i && r_q[0] && !from_r_q) r_q <= r_q + modifier;
    else if (commit_i && to_r_i)              r_q <= sum_i;

    if (rst_i) begin
      address_q <= start_i;
      from_r_q  <= 1'b0;
    end else if (commit_i) begin
      address_q <= next_i;
      from_r_q  <= to_r_i;
    end
  end

  assign insn_o    = r_q;
  assign address_o = address_q;
  assign from_r_o  = from_r_q;

endmodule

`default_nettype wire
