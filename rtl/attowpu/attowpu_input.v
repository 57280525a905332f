// Unit 0D, the switches and the two keyboards.
`default_nettype none

module attowpu_input (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        key_byte_mode_i,

    input  wire        command_i,
    input  wire [3:0]  code_i,
    input  wire [7:0]  data_i,
    output wire [31:0] drive_o,

    input  wire [25:0] keys_i,
    input  wire [10:0] numeric_keys_i,
    input  wire [31:0] switches0_i,
    input  wire [31:0] switches1_i,
    input  wire [31:0] switches2_i,
    input  wire [31:0] switches3_i,

    output wire [1:0]  control_o,
    output reg  [31:0] value_o
);

  localparam [3:0] STOP  = 4'h0, IN_DO = 4'h1, IN_R0 = 4'h2, IN_R1 = 4'h3, IN_R2 = 4'h4;
  localparam [3:0] IN_R3 = 4'h5, IN_RN = 4'h6, IN_SN = 4'h7, IN_RK = 4'h8, IN_SK = 4'h9;

  reg        byte_mode_q, data_out_q;
  wire [4:0] key;

  // Among the four key commands, bit 3 picks the letters and bit 0 skips.
  attowpu_key_scan scan (
      .keys_i(code_i[3] ? keys_i : {15'd0, numeric_keys_i}),
      .skip_i(code_i[0] ? data_i : 8'd0), .code_o(key)
  );

  assign control_o = {byte_mode_q, data_out_q};
  assign drive_o   = !data_out_q ? ~32'd0 :
                     byte_mode_q && key_byte_mode_i ? {24'hFFFFFF, value_o[7:0]} : value_o;

  always @(posedge clk_i) begin
    if (rst_i) begin
      {byte_mode_q, data_out_q, value_o} <= 34'd0;
    end else if (command_i) begin
      case (code_i)
        STOP:  data_out_q <= 1'b0;
        IN_DO: data_out_q <= 1'b1;
        IN_R0: {byte_mode_q, data_out_q, value_o} <= {2'b01, switches0_i};
        IN_R1: {byte_mode_q, data_out_q, value_o} <= {2'b01, switches1_i};
        IN_R2: {byte_mode_q, data_out_q, value_o} <= {2'b01, switches2_i};
        IN_R3: {byte_mode_q, data_out_q, value_o} <= {2'b01, switches3_i};
        IN_RN, IN_SN, IN_RK, IN_SK: {byte_mode_q, data_out_q, value_o} <= {2'b11, 27'd0, key};
        default: ;
      endcase
    end
  end

endmodule

`default_nettype wire
