// Unit 00, the aPC, with the quick jump.
`default_nettype none

module attowpu_pc (
    input  wire        clk_i,
    input  wire        rst_i,

    input  wire        command_i,
    input  wire [1:0]  code_i,
    input  wire [23:0] data_i,
    input  wire        step_i,
    output wire        wait_o,
    output wire [31:0] drive_o,

    input  wire        quick_jump_i,
    input  wire [14:0] quick_target_i,
    input  wire        fetch_settled_i,
    output wire        jump_o,

    output reg         address_out_o,
    output reg  [23:0] pc_o
);

  localparam [1:0] STOP = 2'd0, APC_W = 2'd1, APC_O = 2'd2, APC_R = 2'd3;

  wire writes = command_i && code_i == APC_W;
  wire resets = command_i && code_i == APC_R;
  wire jumps  = writes || resets || quick_jump_i;

  // The fetch address follows the aPC, and a waiting request must not change.
  assign wait_o  = jumps && !fetch_settled_i;
  assign jump_o  = jumps && fetch_settled_i;
  assign drive_o = address_out_o ? {8'hFF, pc_o} : ~32'd0;

  always @(posedge clk_i) begin
    if (rst_i) begin
      pc_o          <= 24'd0;
      address_out_o <= 1'b0;
    end else begin
      if (step_i) begin
        if (resets) pc_o <= 24'd0;
        else if (writes) pc_o <= data_i;
        else if (quick_jump_i) pc_o[14:0] <= quick_target_i;
        else pc_o <= pc_o + 24'd1;
      end
      if (command_i && code_i == STOP) address_out_o <= 1'b0;
      if (command_i && code_i == APC_O) address_out_o <= 1'b1;
    end
  end

endmodule

`default_nettype wire
