// The short registers B1 to B6, and the word that the B field names.
`default_nettype none

module odra_index (
    input  wire        clk_i,
    input  wire        rst_i,

    input  wire [2:0]  select_i,
    input  wire [38:0] m_i,
    output wire [12:0] short_o,  // 0 for B0 and B7
    output wire [38:0] word_o,

    input  wire        write_i,
    input  wire [12:0] value_i,

    input  wire [2:0]  peek_select_i,
    output wire [12:0] peek_o
);

  wire [12:0] b[0:7];

  assign b[0] = 13'd0;
  assign b[7] = 13'd0;

  genvar i;
  generate
    for (i = 1; i <= 6; i = i + 1) begin : register
      reg [12:0] value_q;

      always @(posedge clk_i) begin
        if (rst_i)                         value_q <= 13'd0;
        else if (write_i && select_i == i) value_q <= value_i;
      end

      assign b[i] = value_q;
    end
  endgenerate

  assign short_o = b[select_i];
  assign word_o  = select_i == 3'd7 ? m_i : {9'd0, short_o, 17'd0};
  assign peek_o  = b[peek_select_i];

endmodule

`default_nettype wire
