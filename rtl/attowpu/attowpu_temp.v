// Unit 02, the TEMP register.
`default_nettype none

module attowpu_temp (
    input  wire        clk_i,
    input  wire        rst_i,

    input  wire        command_i,
    input  wire [3:0]  code_i,
    input  wire [31:0] data_i,
    output wire [31:0] drive_o,

    output wire [2:0]  control_o,
    output reg  [31:0] value_o,
    output reg  [31:0] mask_o
);

  localparam [3:0] STOP   = 4'h0, TMP_WRM = 4'h1, TMP_ODM = 4'h2, TMP_WR = 4'h3;
  localparam [3:0] TMP_OD = 4'h4, TMP_WM  = 4'h5, TMP_OM  = 4'h6, TMP_ME = 4'h7;
  localparam [3:0] TMP_MD = 4'h8, TMP_CLR = 4'h9, TMP_FLL = 4'hA;

  reg masked_q, data_out_q, mask_out_q;

  assign control_o = {masked_q, data_out_q, mask_out_q};
  assign drive_o   = mask_out_q ? mask_o :
                     data_out_q ? value_o | {32{masked_q}} & ~mask_o : ~32'd0;

  always @(posedge clk_i) begin
    if (rst_i) begin
      value_o                            <= 32'd0;
      mask_o                             <= ~32'd0;
      {masked_q, data_out_q, mask_out_q} <= 3'b000;
    end else if (command_i) begin
      case (code_i)
        STOP:    {data_out_q, mask_out_q} <= 2'b00;
        TMP_OM:  {data_out_q, mask_out_q} <= 2'b01;
        TMP_OD:  {masked_q, data_out_q, mask_out_q} <= 3'b010;
        TMP_ODM: {masked_q, data_out_q, mask_out_q} <= 3'b110;
        TMP_ME:  masked_q <= 1'b1;
        TMP_MD:  masked_q <= 1'b0;
        TMP_WM:  mask_o <= data_i;
        TMP_WR:  value_o <= data_i;
        TMP_WRM: value_o <= data_i & mask_o | value_o & ~mask_o;
        TMP_CLR: value_o <= 32'd0;
        TMP_FLL: value_o <= ~32'd0;
        default: ;
      endcase
    end
  end

endmodule

`default_nettype wire
