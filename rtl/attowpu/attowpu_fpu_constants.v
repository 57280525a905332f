// The constants of docs/attowpu-fpu.md as wides, at the addresses that
// attowpu_fpu_program names. A constant's exponent supplies the doublings of `scale`,
// or the place to which ALIGN shifts.
`default_nettype none

module attowpu_fpu_constants (
    input  wire        enable_i,
    input  wire [5:0]  address_i,
    output reg  [63:0] m_o,
    output reg  [9:0]  e_o
);

  always @* begin
    m_o = 64'd0;
    e_o = 10'd0;
    if (enable_i) begin
      case (address_i)
        // INVERSE_FACTORIAL + n is 1 / n!
        6'd0:  m_o = 64'h8000000000000000;
        6'd1:  m_o = 64'h8000000000000000;
        6'd2:  m_o = 64'h4000000000000000;
        6'd3:  m_o = 64'h1555555555555555;
        6'd4:  m_o = 64'h0555555555555555;
        6'd5:  m_o = 64'h0111111111111111;
        6'd6:  m_o = 64'h002D82D82D82D82D;
        6'd7:  m_o = 64'h0006806806806806;
        6'd8:  m_o = 64'h0000D00D00D00D00;
        6'd9:  m_o = 64'h0000171DE3A556C7;
        6'd10: m_o = 64'h0000024FC9F6EF13;
        6'd11: m_o = 64'h00000035CC8ACFEA;
        6'd12: m_o = 64'h000000047BB63BFE;
        6'd13: m_o = 64'h000000005849184E;
        6'd14: m_o = 64'h00000000064E5D2A;
        6'd15: m_o = 64'h00000000006B9FCF;

        // INVERSE_ODD + n is 1 / (2n + 1)
        6'd16: m_o = 64'h8000000000000000;
        6'd17: m_o = 64'h2AAAAAAAAAAAAAAA;
        6'd18: m_o = 64'h1999999999999999;
        6'd19: m_o = 64'h1249249249249249;
        6'd20: m_o = 64'h0E38E38E38E38E38;
        6'd21: m_o = 64'h0BA2E8BA2E8BA2E8;
        6'd22: m_o = 64'h09D89D89D89D89D8;
        6'd23: m_o = 64'h0888888888888888;
        6'd24: m_o = 64'h0787878787878787;
        6'd25: m_o = 64'h06BCA1AF286BCA1A;
        6'd26: m_o = 64'h0618618618618618;
        6'd27: m_o = 64'h0590B21642C8590B;

        6'd32: {m_o, e_o} = {64'h6487ED5110B4611A, 10'd2};     // PI
        6'd33: {m_o, e_o} = {64'h58B90BFBE8E7BCD5, 10'd0};     // LN_2
        6'd34: {m_o, e_o} = {64'h268826A13EF3FDE6, 10'd0};     // LOG10_2
        6'd35: {m_o, e_o} = {64'h5C551D94AE0BF85D, 10'd1};     // LOG2_E
        6'd36: {m_o, e_o} = {64'h5C551D94AE0BF85D, 10'd2};     // TWICE_LOG2_E
        6'd37: {m_o, e_o} = {64'h0000000000000000, 10'd0};     // ZERO
        6'd38: {m_o, e_o} = {64'h1FFFFFFFFFFFFFFF, 10'd0};     // FULL_OCTANT
        6'd39: {m_o, e_o} = {64'hFFFFFFFFFFFFFFFF, 10'd7};     // LARGEST_T
        6'd40: {m_o, e_o} = {64'h8000000000000000, -10'd126};  // LEAST_NORMAL
        6'd41: {m_o, e_o} = {64'h0000000000000001, 10'd63};    // INTEGER_ONE
        6'd42: {m_o, e_o} = {64'h0000000000000001, 10'd14};    // PLACE_49
        6'd43: {m_o, e_o} = {64'h0000000000000001, 10'd15};    // PLACE_48
        default: ;
      endcase
    end
  end

endmodule

`default_nettype wire
