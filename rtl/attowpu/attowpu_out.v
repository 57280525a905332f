// Unit 05, the OUT register.
`default_nettype none

module attowpu_out (
    input  wire        clk_i,
    input  wire        rst_i,

    input  wire        command_i,
    input  wire        code_i,
    output wire [31:0] drive_o,

    input  wire        alu_write_i,
    input  wire [31:0] alu_result_i,
    input  wire        fpu_write_i,
    input  wire [31:0] fpu_result_i,

    output reg         data_out_o,
    output reg  [31:0] value_o
);

  assign drive_o = data_out_o ? value_o : ~32'd0;

  always @(posedge clk_i) begin
    if (rst_i) begin
      data_out_o <= 1'b0;
      value_o    <= 32'd0;
    end else begin
      if (command_i) data_out_o <= code_i;
      if (fpu_write_i) value_o <= fpu_result_i;
      else if (alu_write_i) value_o <= alu_result_i;
    end
  end

endmodule

`default_nettype wire
