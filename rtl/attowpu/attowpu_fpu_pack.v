// The end of `pack`: rounds to nearest, ties to even. The microprogram has normalised
// the wide and, if its exponent was below -126, shifted it back up to there.
`default_nettype none

module attowpu_fpu_pack (
    input  wire        clk_i,
    input  wire        enable_i,
    input  wire        integer_i,     // the low word of m is the result as it stands

    input  wire        negative_i,
    input  wire [63:0] m_i,
    input  wire [9:0]  e_i,
    input  wire        sticky_i,

    output reg  [31:0] result_o
);

  localparam [30:0] INFINITY = 31'h7F800000;

  function [30:0] rounded(input [63:0] m, input [9:0] e, input sticky);
    reg       up;
    reg [7:0] field;
    begin
      up    = m[39] && (sticky || m[40] || m[38:0] != 39'd0);
      field = m[63] ? e[7:0] + 8'd127 : 8'd0;
      // A carry out of the fraction adds itself to the exponent field.
      if (m[63] && $signed(e) > 10'sd127) rounded = INFINITY;
      else                                rounded = {field, m[62:40]} + {30'd0, up};
    end
  endfunction

  always @(posedge clk_i) begin
    if (enable_i) result_o <= integer_i ? m_i[31:0] : {negative_i, rounded(m_i, e_i, sticky_i)};
  end

endmodule

`default_nettype wire
