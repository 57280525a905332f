// Rotates DATA by TEMP, taken modulo 32 or 33.
`default_nettype none

module attowpu_rotator (
    input  wire        clk_i,
    input  wire        left_i,
    input  wire        modulo_33_i,
    input  wire [31:0] data_i,
    input  wire [31:0] temp_i,
    output reg  [31:0] result_o
);

  // Modulo 33, 1024 is 1 and 32 is -1. That folds TEMP into -31 to 34.
  wire [11:0] folded = {2'd0, temp_i[9:0]} + {2'd0, temp_i[19:10]} +
                       {2'd0, temp_i[29:20]} + {10'd0, temp_i[31:30]};
  wire [6:0]  near   = {2'd0, folded[4:0]} - {2'd0, folded[9:5]} + {5'd0, folded[11:10]};

  // Five bits suffice, as 32 rotates like 0, and in them 33 is 1. The residue may
  // lag by a clock: the addresses of TEMP and the ALU are two wires apart.
  reg [4:0] residue_q;
  always @(posedge clk_i) begin
    if (near[6]) residue_q <= near[4:0] + 5'd1;
    else if (near >= 7'd33) residue_q <= near[4:0] - 5'd1;
    else residue_q <= near[4:0];
  end

  wire [4:0] count = modulo_33_i ? residue_q : temp_i[4:0];
  wire [4:0] right = left_i ? -count : count;

  always @* begin
    result_o = data_i;
    if (right[0]) result_o = {result_o[0], result_o[31:1]};
    if (right[1]) result_o = {result_o[1:0], result_o[31:2]};
    if (right[2]) result_o = {result_o[3:0], result_o[31:4]};
    if (right[3]) result_o = {result_o[7:0], result_o[31:8]};
    if (right[4]) result_o = {result_o[15:0], result_o[31:16]};
  end

endmodule

`default_nettype wire
