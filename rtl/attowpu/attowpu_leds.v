// Unit 0A, four rows of LEDs.
`default_nettype none

module attowpu_leds (
    input  wire        clk_i,
    input  wire        rst_i,

    input  wire        command_i,
    input  wire [1:0]  code_i,
    input  wire [31:0] data_i,

    output reg  [31:0] row0_o,
    output reg  [31:0] row1_o,
    output reg  [31:0] row2_o,
    output reg  [31:0] row3_o
);

  always @(posedge clk_i) begin
    if (rst_i) begin
      {row0_o, row1_o, row2_o, row3_o} <= 128'd0;
    end else if (command_i) begin
      case (code_i)
        2'd0: row0_o <= data_i;
        2'd1: row1_o <= data_i;
        2'd2: row2_o <= data_i;
        2'd3: row3_o <= data_i;
      endcase
    end
  end

endmodule

`default_nettype wire
